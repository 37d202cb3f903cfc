import { and, eq, gt, isNull, lte, ne, sql } from "drizzle-orm";
import { prepared } from "../../../store/database";
import { changes } from "../../../store/schema/changes";
import { conversations } from "../../../store/schema/conversations";
import { messages } from "../../../store/schema/messages";
import { outboxMarks } from "../../../store/schema/outbox";
import type { Transaction } from "../../../store/writer";
import { type Change, latestSeq } from "../../chats/record-change";
import type { Core } from "../../core";

/** A change to a support conversation that is not about a note. */
export interface PublicChange extends Pick<Change, "seq" | "type" | "conversationId"> {
  organizationId: string;
  /** Of its message. Null for a bounce or an automatic reply too, which must alert nobody. */
  senderRole: string | null;
}

export interface Subscriber {
  /** It is told only of later changes. */
  sinceSeq: number;
  /** Queues whatever the change calls for. */
  queue(tx: Transaction, change: PublicChange): void;
}

type CursorName = typeof outboxMarks.$inferSelect.name;

/** Changes read in one write, which chat's own writes have to wait for. */
const BATCH = 200;

const cursorNamed = prepared((db) =>
  db
    .select()
    .from(outboxMarks)
    .where(eq(outboxMarks.name, sql.placeholder("name"))),
);

const publicChanges = prepared((db) =>
  db
    .select({
      seq: changes.seq,
      type: changes.type,
      conversationId: changes.conversationId,
      organizationId: conversations.organizationId,
      senderRole: sql<string | null>`iif(${messages.mail} = 'automatic', null, ${messages.senderRole})`,
    })
    .from(changes)
    .innerJoin(conversations, eq(conversations.id, changes.conversationId))
    .leftJoin(messages, eq(messages.id, changes.messageId))
    .where(
      and(
        gt(changes.seq, sql.placeholder("from")),
        lte(changes.seq, sql.placeholder("to")),
        ne(conversations.status, "team"),
        isNull(changes.imported),
        sql`${messages.private} is not 1`,
      ),
    )
    .orderBy(changes.seq),
);

export function readCursor(core: Core, name: CursorName): number | undefined {
  return cursorNamed(core.db).get({ name })?.seq;
}

export function setCursor(tx: Transaction, name: CursorName, seq: number | undefined): void {
  if (seq === undefined) tx.db.delete(outboxMarks).where(eq(outboxMarks.name, name)).run();
  else
    tx.db
      .insert(outboxMarks)
      .values({ name, seq })
      .onConflictDoUpdate({ target: outboxMarks.name, set: { seq } })
      .run();
}

export function isBehind(core: Core, subscribers: Subscriber[]): boolean {
  return positionOf(core, subscribers) < latestSeq(core);
}

/** Reads one batch. Its entries and the new position are committed together, so each is queued once. */
export function queueNextChanges(core: Core, tx: Transaction, subscribers: Subscriber[]): void {
  const from = positionOf(core, subscribers);
  const to = Math.min(from + BATCH, latestSeq(core));
  if (to <= from) return;
  for (const change of publicChanges(core.db).all({ from, to })) {
    for (const subscriber of subscribers) if (change.seq > subscriber.sinceSeq) subscriber.queue(tx, change);
  }
  setCursor(tx, "read", to);
}

/** What happened while nobody was subscribed is passed over unread. */
function positionOf(core: Core, subscribers: Subscriber[]): number {
  return Math.max(readCursor(core, "read") ?? 0, Math.min(...subscribers.map(({ sinceSeq }) => sinceSeq)));
}

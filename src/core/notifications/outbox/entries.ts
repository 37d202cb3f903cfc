import { and, eq, inArray, lt, lte, ne, or, sql } from "drizzle-orm";
import { prepared, type WritableDb } from "../../../store/database";
import { limitParam, param, placeholders } from "../../../store/placeholders";
import { outbox } from "../../../store/schema/outbox";
import type { Transaction } from "../../../store/writer";
import type { Core } from "../../core";
import type { KindName } from "../kinds";

export type Entry = typeof outbox.$inferSelect;
export type NewEntry = { kind: KindName; organizationId: string } & Partial<
  Pick<Entry, "webhookId" | "conversationId" | "changeSeq" | "recipient" | "subject" | "text">
>;

interface Attempt {
  responseStatus?: number;
  recipient?: string;
  /** Runs in the write that logs the attempt. */
  alongside?: (tx: Transaction) => void;
}

/** What became of one attempt. */
export type Outcome =
  | (Attempt & { result: "delivered" })
  | (Attempt & { result: "failed"; error: string; final?: boolean; retryAfterMs?: number })
  | { result: "postponed"; until: number }
  /** It must not be sent after all. With a reason it stays in the log. */
  | { result: "skipped"; reason?: string };

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** The wait after each failure: ten attempts over nearly a day. */
const RETRY_AFTER_MS = [3000, 30_000, 2 * MINUTE, 10 * MINUTE, 30 * MINUTE, HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR];
const LOG_KEPT_MS = 7 * DAY;
/** Only a paused webhook's entries, or email with SMTP turned off, can wait this long. */
const PENDING_KEPT_MS = 30 * DAY;
const PRUNE_BATCH = 500;
const MAX_ERROR_LENGTH = 300;

const BLANK = { webhookId: null, conversationId: null, changeSeq: null, recipient: null, subject: null, text: null };

const insertEntry = prepared((db: WritableDb) =>
  db.insert(outbox).values({
    ...placeholders("id", "kind", "organizationId", "dueAt", "createdAt"),
    ...placeholders("webhookId", "conversationId", "changeSeq", "recipient", "subject", "text"),
    status: "pending",
  }),
);

const due = prepared((db) =>
  db
    .select()
    .from(outbox)
    .where(
      and(
        sql`${outbox.status} = 'pending' and ${outbox.webhookId} is ${param("webhookId")}`,
        eq(outbox.kind, sql.placeholder("kind")),
        lte(outbox.dueAt, sql.placeholder("now")),
      ),
    )
    .orderBy(outbox.dueAt, outbox.seq)
    .limit(limitParam("limit")),
);

/** The time this long from now, as it is stored. */
export function fromNow(core: Core, ms: number): string {
  return new Date(core.clock.now() + ms).toISOString();
}

export function enqueue(core: Core, tx: Transaction, entry: NewEntry, dueAt = fromNow(core, 0)): void {
  insertEntry(tx.db).run({ ...BLANK, ...entry, id: Bun.randomUUIDv7(), dueAt, createdAt: fromNow(core, 0) });
}

/** Makes an entry due now, whatever became of it. */
export function requeue(core: Core, tx: Transaction, entry: Entry): Entry {
  const fields = { status: "pending", dueAt: fromNow(core, 0) } as const;
  tx.db.update(outbox).set(fields).where(eq(outbox.seq, entry.seq)).run();
  return { ...entry, ...fields };
}

export function dueEntries(core: Core, to: { kind: string; webhookId?: string }, limit: number): Entry[] {
  return due(core.db).all({ kind: to.kind, webhookId: to.webhookId ?? null, now: fromNow(core, 0), limit });
}

/** The entry may have been erased while it was on its way. */
export function settle(core: Core, tx: Transaction, entry: Entry, outcome: Outcome): void {
  const thisEntry = eq(outbox.id, entry.id);
  if (outcome.result === "skipped" && !outcome.reason) {
    tx.db.delete(outbox).where(thisEntry).run();
    return;
  }
  const fields = fieldsAfter(core, entry, outcome);
  const text = fields.status === "delivered" ? null : entry.text;
  const kept = tx.db
    .update(outbox)
    .set({ ...fields, text })
    .where(thisEntry)
    .returning({ id: outbox.id })
    .get();
  if (kept && "alongside" in outcome) outcome.alongside?.(tx);
}

/** Removes one batch of old entries, and says whether more may be left. */
export async function prune(core: Core): Promise<boolean> {
  const isOld = and(
    lt(outbox.createdAt, fromNow(core, -LOG_KEPT_MS)),
    or(ne(outbox.status, "pending"), lt(outbox.createdAt, fromNow(core, -PENDING_KEPT_MS))),
  );
  const old = core.db.select({ seq: outbox.seq }).from(outbox).where(isOld).limit(PRUNE_BATCH).all();
  if (old.length === 0) return false;
  const seqs = old.map(({ seq }) => seq);
  await core.writer.commit((tx) =>
    tx.db
      .delete(outbox)
      .where(and(inArray(outbox.seq, seqs), isOld))
      .run(),
  );
  return old.length === PRUNE_BATCH;
}

/** Whether no attempt will follow if the next one fails. */
export function isLastAttempt(entry: Entry): boolean {
  return entry.attempts >= RETRY_AFTER_MS.length;
}

function fieldsAfter(core: Core, entry: Entry, outcome: Outcome): Partial<Entry> {
  if (outcome.result === "postponed") return { status: "pending", dueAt: new Date(outcome.until).toISOString() };
  if (outcome.result === "skipped") return { status: "skipped", error: outcome.reason };
  const attempt = {
    attempts: entry.attempts + 1,
    lastAttemptAt: fromNow(core, 0),
    responseStatus: outcome.responseStatus ?? null,
    recipient: outcome.recipient ?? entry.recipient,
  };
  if (outcome.result === "delivered") return { ...attempt, status: "delivered", error: null };
  const error = outcome.error.slice(0, MAX_ERROR_LENGTH).toWellFormed();
  const wait = outcome.final ? undefined : RETRY_AFTER_MS[entry.attempts];
  if (wait === undefined) return { ...attempt, status: "failed", error };
  return { ...attempt, status: "pending", error, dueAt: fromNow(core, Math.max(wait, outcome.retryAfterMs ?? 0)) };
}

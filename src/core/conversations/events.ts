import { and, desc, eq } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import type { ConversationEvent, EventType } from "../../protocol/queue";
import type { WritableDb } from "../../store/database";
import { prepared } from "../../store/database";
import { placeholders } from "../../store/placeholders";
import { users } from "../../store/schema/accounts";
import { conversationEvents } from "../../store/schema/queue";
import type { Transaction } from "../../store/writer";
import type { Bot, Staff } from "../actor";
import type { Chat } from "../chats/access";
import { findSupportChat } from "../chats/access";
import type { Change } from "../chats/record-change";
import { latestSeq } from "../chats/record-change";
import { timestamp } from "../clock";
import type { Core } from "../core";

/** Who did something. Nobody, for the customer and the clock. */
export type Doer = Staff | Bot | undefined;

const MAX_SHOWN = 1000;

const insertEvent = prepared((db: WritableDb) =>
  db
    .insert(conversationEvents)
    .values(placeholders("conversationId", "changeSeq", "type", "userId", "automaticBy", "detail", "createdAt")),
);

/** Call it right after recording the change that it explains. */
export function logEvent(
  core: Core,
  tx: Transaction,
  chat: Chat,
  type: EventType,
  by: Doer,
  detail: string | null = null,
): void {
  insertEvent(tx.db).run({
    conversationId: chat.id,
    changeSeq: latestSeq(core),
    type,
    userId: by?.kind === "staff" ? by.id : null,
    automaticBy: by?.kind === "bot" ? by.name : null,
    detail,
    createdAt: timestamp(core.clock),
  });
}

/** Oldest first. */
export function listEvents(core: Core, staff: Staff, id: string): ConversationEvent[] {
  findSupportChat(core, staff, id);
  const { type, userId, automaticBy, detail, createdAt, conversationId, changeSeq, key } = conversationEvents;
  const assignee = alias(users, "assignee");
  return core.db
    .select({ type, userId, userName: users.name, automaticBy, detail, assigneeName: assignee.name, createdAt })
    .from(conversationEvents)
    .leftJoin(users, eq(users.id, userId))
    .leftJoin(assignee, eq(assignee.id, detail))
    .where(eq(conversationId, id))
    .orderBy(desc(changeSeq), desc(key))
    .limit(MAX_SHOWN)
    .all()
    .reverse();
}

/** What explains one change. */
export function eventsAt(
  core: Core,
  change: Pick<Change, "conversationId" | "seq">,
): (typeof conversationEvents.$inferSelect)[] {
  const { conversationId, changeSeq } = conversationEvents;
  return core.db
    .select()
    .from(conversationEvents)
    .where(and(eq(conversationId, change.conversationId), eq(changeSeq, change.seq)))
    .all();
}

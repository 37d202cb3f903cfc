import type { SQL } from "drizzle-orm";
import { and, eq, sql } from "drizzle-orm";
import { prepared } from "../../store/database";
import { param } from "../../store/placeholders";
import { conversations } from "../../store/schema/conversations";
import { unreadMarks } from "../../store/schema/queue";
import type { Transaction } from "../../store/writer";
import type { Actor, Staff } from "../actor";
import type { Chat } from "../chats/access";
import { findChat, findSupportChat } from "../chats/access";
import { announce } from "../chats/notices";
import type { Core } from "../core";

const reader = sql`coalesce(${param("readerId")}, conversations.visitor_id)`;

/** All browsers that share a conversation read as its visitor, which null stands for. */
export function readerIdOf(actor: Actor): string | null {
  return actor.kind === "staff" ? actor.id : null;
}

/**
 * A column for queries on `conversations`, given the placeholder `readerId`. Visitors have not read replies; staff have
 * not read what the visitor wrote since the last reply; members of a team chat have not read what the others wrote.
 */
export const unreadCountColumn: SQL<number> = sql`(
  select max(count(*), exists (
    select 1 from unread_marks u where u.conversation_id = conversations.id and u.user_id = ${param("readerId")}
  )) from messages m
  where m.conversation_key = conversations.key
    and m.seq > max(
      coalesce((
        select r.message_seq from read_positions r
        where r.conversation_id = conversations.id and r.reader_id = ${reader}
      ), 0),
      iif(conversations.visitor_id <> ${param("readerId")}, conversations.answered_seq, 0)
    )
    and coalesce(m.sender_id <> ${param("readerId")}, m.sender_role <> 'visitor') and m.deleted_at is null and not m.private
    and m.mail is not 'automatic'
    and (m.sender_role = 'visitor' or ${param("readerId")} is null or conversations.status = 'team')
)`;

const unread = prepared((db) =>
  db
    .select({ count: unreadCountColumn })
    .from(conversations)
    .where(eq(conversations.id, sql.placeholder("id"))),
);

export function countUnread(core: Core, actor: Actor, conversationId: string): number {
  const { id } = findChat(core, actor, conversationId);
  return unread(core.db).get({ id, readerId: readerIdOf(actor) })?.count ?? 0;
}

/** It counts as at least one unread message, until they next mark it as read. */
export function markUnread(core: Core, staff: Staff, conversationId: string): Promise<void> {
  return core.writer.commit((tx) => {
    addUnreadMark(tx, findSupportChat(core, staff, conversationId), staff.id);
    tellMe(core, tx, staff, conversationId);
  });
}

export function addUnreadMark(tx: Transaction, chat: Chat, userId: string): void {
  tx.db.insert(unreadMarks).values({ conversationId: chat.id, userId }).onConflictDoNothing().run();
}

export function removeUnreadMark(core: Core, tx: Transaction, staff: Staff, conversationId: string): void {
  const mine = and(eq(unreadMarks.conversationId, conversationId), eq(unreadMarks.userId, staff.id));
  if (tx.db.delete(unreadMarks).where(mine).returning().get()) tellMe(core, tx, staff, conversationId);
}

function tellMe(core: Core, tx: Transaction, staff: Staff, conversationId: string): void {
  announce(core, tx, {
    audience: { userIds: [staff.id] },
    event: { type: "conversation:updated", payload: { conversationId } },
  });
}

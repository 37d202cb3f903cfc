import type { SQL } from "drizzle-orm";
import { eq, sql } from "drizzle-orm";
import { prepared } from "../../store/database";
import { param } from "../../store/placeholders";
import { conversations } from "../../store/schema/conversations";
import type { Actor } from "../actor";
import { findChat } from "../chats/access";
import type { Core } from "../core";

const reader = sql`coalesce(${param("readerId")}, conversations.visitor_id)`;

/** All browsers that share a conversation read as its visitor, which null stands for. */
export function readerIdOf(actor: Actor): string | null {
  return actor.kind === "visitor" ? null : actor.id;
}

/**
 * A column for queries on `conversations`, given the placeholder `readerId`. Visitors have not read replies; staff have
 * not read what the visitor wrote since the last reply; members of a team chat have not read what the others wrote.
 */
export const unreadCountColumn: SQL<number> = sql`(
  select count(*) from messages m
  where m.conversation_key = conversations.key
    and m.seq > max(
      coalesce((
        select r.message_seq from read_positions r
        where r.conversation_id = conversations.id and r.reader_id = ${reader}
      ), 0),
      iif(conversations.visitor_id <> ${param("readerId")}, conversations.answered_seq, 0)
    )
    and coalesce(m.sender_id <> ${param("readerId")}, m.sender_role <> 'visitor') and m.deleted_at is null and not m.private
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

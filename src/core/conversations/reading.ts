import { eq, lt, type SQL, sql } from "drizzle-orm";
import { prepared, type WritableDb } from "../../store/database";
import { param, placeholders } from "../../store/placeholders";
import { conversations, readPositions } from "../../store/schema/conversations";
import { type Actor, senderRoleOf } from "../actor";
import { announce } from "../changes/notices";
import type { Core } from "../core";
import { findCursor, messageNotFound } from "../messages/find";
import { latestMessage } from "../messages/history";
import { findChat } from "./access";

const moveForward = prepared((db: WritableDb) =>
  db
    .insert(readPositions)
    .values(placeholders("conversationId", "readerId", "messageId", "messageSeq"))
    .onConflictDoUpdate({
      target: [readPositions.conversationId, readPositions.readerId],
      set: { messageId: param("messageId"), messageSeq: param("messageSeq") },
      setWhere: lt(readPositions.messageSeq, param("messageSeq")),
    })
    .returning({ messageId: readPositions.messageId }),
);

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
        where r.conversation_id = conversations.id and r.reader_id = ${param("readerId")}
      ), 0),
      iif(conversations.visitor_id <> ${param("readerId")}, conversations.answered_seq, 0)
    )
    and m.sender_id <> ${param("readerId")} and m.deleted_at is null and not m.private
)`;

const unread = prepared((db) =>
  db
    .select({ count: unreadCountColumn })
    .from(conversations)
    .where(eq(conversations.id, sql.placeholder("id"))),
);

export function countUnread(core: Core, actor: Actor, conversationId: string): number {
  const { id } = findChat(core, actor, conversationId);
  return unread(core.db).get({ id, readerId: actor.id })?.count ?? 0;
}

/** Up to `upTo`, or all that there is. The position only ever moves forward. */
export function markRead(core: Core, actor: Actor, conversationId: string, upTo?: string): Promise<void> {
  return core.writer.commit((tx) => {
    const chat = findChat(core, actor, conversationId);
    const messageId = upTo ?? latestMessage(core, actor, chat.id)?.id;
    if (!messageId) return;
    const messageSeq = findCursor(core, actor, chat.id, messageId);
    if (messageSeq === undefined) throw messageNotFound(messageId);
    if (!moveForward(tx.db).get({ conversationId, readerId: actor.id, messageId, messageSeq })) return;

    const payload = { conversationId, messageId, userId: actor.id, senderRole: senderRoleOf(actor) };
    const audience = actor.kind === "visitor" ? { organizationId: chat.organizationId } : { userIds: [actor.id] };
    announce(core, tx, { audience, event: { type: "conversation:read", payload } });
  });
}

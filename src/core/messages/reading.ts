import { lt } from "drizzle-orm";
import { prepared, type WritableDb } from "../../store/database";
import { param, placeholders } from "../../store/placeholders";
import { readPositions } from "../../store/schema/conversations";
import { type Actor, senderRoleOf } from "../actor";
import { findChat } from "../chats/access";
import { announce } from "../chats/notices";
import { removeUnreadMark } from "../conversations/unread";
import type { Core } from "../core";
import { findCursor, messageNotFound } from "./find";
import { latestMessage } from "./history";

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

/** Up to `upTo`, or all that there is. The position only ever moves forward. */
export function markRead(core: Core, actor: Actor, conversationId: string, upTo?: string): Promise<void> {
  return core.writer.commit((tx) => {
    const chat = findChat(core, actor, conversationId);
    if (actor.kind === "staff") removeUnreadMark(core, tx, actor, chat.id);
    const messageId = upTo ?? latestMessage(core, actor, chat.id)?.id;
    if (!messageId) return;
    const messageSeq = findCursor(core, actor, chat.id, messageId);
    if (messageSeq === undefined) throw messageNotFound(messageId);
    // All browsers that share a conversation share its visitor's position.
    const readerId = actor.kind === "visitor" ? chat.visitorId : actor.id;
    if (!moveForward(tx.db).get({ conversationId, readerId, messageId, messageSeq })) return;

    const payload = { conversationId, messageId, userId: actor.id, senderRole: senderRoleOf(actor) };
    const audience = actor.kind === "visitor" ? { organizationId: chat.organizationId } : { userIds: [actor.id] };
    announce(core, tx, { audience, event: { type: "conversation:read", payload } });
  });
}

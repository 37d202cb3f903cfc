import { and, desc, eq, sql } from "drizzle-orm";
import type { Conversation, ConversationStatus, StaffConversation } from "../../protocol/conversations";
import { prepared } from "../../store/database";
import { inList } from "../../store/placeholders";
import { users } from "../../store/schema/accounts";
import { conversations, readPositions } from "../../store/schema/conversations";
import { messages } from "../../store/schema/messages";
import { visitors } from "../../store/schema/visitors";
import type { Actor } from "../actor";
import { conversationNotFound, findSupportChat } from "../chats/access";
import type { Core } from "../core";
import { unreadCountColumn } from "./unread";

const PREVIEW_LENGTH = 200;

const lastMessageSeq = sql`(
  select m.seq from messages m
  where m.conversation_key = conversations.key and m.deleted_at is null and not m.private
  order by m.seq desc limit 1
)`;

const conversationsWithIds = prepared((db) =>
  db
    .select({
      row: conversations,
      visitor: visitors,
      assignedToName: users.name,
      lastReadMessageId: readPositions.messageId,
      unreadCount: unreadCountColumn,
      labelIds: sql<string>`(select json_group_array(label_id) from conversation_labels where conversation_id = conversations.id)`,
      lastMessage: {
        id: messages.id,
        senderId: messages.senderId,
        senderName: messages.senderName,
        senderRole: messages.senderRole,
        createdAt: messages.createdAt,
      },
      preview: sql<string>`substr(coalesce(${messages.contentText}, ${messages.content}), 1, ${PREVIEW_LENGTH})`,
    })
    .from(conversations)
    .innerJoin(
      visitors,
      and(eq(visitors.applicationId, conversations.applicationId), eq(visitors.id, conversations.visitorId)),
    )
    .leftJoin(users, eq(users.id, conversations.assignedTo))
    .leftJoin(
      readPositions,
      and(eq(readPositions.conversationId, conversations.id), eq(readPositions.readerId, visitors.id)),
    )
    .leftJoin(messages, eq(messages.seq, lastMessageSeq))
    .where(inList(conversations.id, "ids"))
    .orderBy(desc(conversations.activitySeq)),
);

export function getConversation(core: Core, actor: Actor, id: string): Conversation | StaffConversation {
  const [conversation] = presentConversations(core, actor, [findSupportChat(core, actor, id).id]);
  if (!conversation) throw conversationNotFound(id);
  return conversation;
}

/** Most recently active first, in one query. The caller has checked that the actor may read them. */
export function presentConversations(core: Core, actor: Actor, ids: string[]): (Conversation | StaffConversation)[] {
  const found = conversationsWithIds(core.db).all({ ids: JSON.stringify(ids), readerId: actor.id });
  return found.map(({ row, visitor: { applicationId, ...visitor }, lastMessage, ...more }) => {
    const participants: Conversation["participants"] = [
      { userId: visitor.id, role: "visitor", joinedAt: row.createdAt },
    ];
    if (row.assignedTo && row.assignedAt) {
      participants.push({ userId: row.assignedTo, role: "operator", joinedAt: row.assignedAt });
    }
    const conversation: Conversation = {
      id: row.id,
      status: row.status as ConversationStatus,
      subject: row.subject,
      assignedTo: row.assignedTo,
      assignedToName: more.assignedToName,
      participants,
      lastMessage: lastMessage && { ...lastMessage, content: more.preview },
      unreadCount: more.unreadCount,
      lastReadMessageId: more.lastReadMessageId,
      createdAt: row.createdAt,
      updatedAt: row.updatedAt,
    };
    if (actor.kind === "visitor") return conversation;
    const { organizationId, waitingSince } = row;
    return {
      ...conversation,
      organizationId,
      applicationId,
      visitor,
      labelIds: JSON.parse(more.labelIds),
      waitingSince,
    };
  });
}

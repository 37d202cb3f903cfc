import { and, desc, eq, sql } from "drizzle-orm";
import type { Conversation, ConversationStatus, StaffConversation } from "../../protocol/conversations";
import { prepared } from "../../store/database";
import { inList } from "../../store/placeholders";
import { users } from "../../store/schema/accounts";
import { contacts } from "../../store/schema/contacts";
import { conversations, readPositions } from "../../store/schema/conversations";
import { messages } from "../../store/schema/messages";
import { visitors } from "../../store/schema/visitors";
import type { Actor, Staff } from "../actor";
import { conversationNotFound, findSupportChat } from "../chats/access";
import type { Core } from "../core";
import { visitorColumns } from "../visitors/visitors";
import { readerIdOf, unreadCountColumn } from "./unread";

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
      visitor: visitorColumns,
      contact: {
        id: contacts.id,
        name: contacts.name,
        email: contacts.email,
        phone: contacts.phone,
        blocked: contacts.blocked,
      },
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
    .innerJoin(contacts, eq(contacts.id, conversations.contactId))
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

/** As `presentConversations`, with the type that staff get. */
export function presentForStaff(core: Core, staff: Staff, ids: string[]): StaffConversation[] {
  return presentConversations(core, staff, ids) as StaffConversation[];
}

export function getForStaff(core: Core, staff: Staff, id: string): StaffConversation {
  return getConversation(core, staff, id) as StaffConversation;
}

/** Most recently active first, in one query. The caller has checked that the actor may read them. */
export function presentConversations(core: Core, actor: Actor, ids: string[]): (Conversation | StaffConversation)[] {
  const found = conversationsWithIds(core.db).all({ ids: JSON.stringify(ids), readerId: readerIdOf(actor) });
  return found.map(({ row, visitor: { applicationId, ...visitor }, contact, lastMessage, ...more }) => {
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
      handledBy: row.handledBy,
      lastReadMessageId: more.lastReadMessageId,
      createdAt: row.createdAt,
      updatedAt: row.updatedAt,
    };
    if (actor.kind !== "staff") return conversation;
    const { organizationId, waitingSince, dueAt, channel, priority, snoozedUntil, teamId } = row;
    return {
      ...conversation,
      organizationId,
      applicationId,
      visitor,
      contactId: contact.id,
      contact,
      labelIds: JSON.parse(more.labelIds),
      waitingSince,
      dueAt,
      channel,
      repliesByEmail: row.repliesByEmail,
      priority,
      snoozedUntil,
      teamId,
    };
  });
}

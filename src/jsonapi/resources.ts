import { htmlOf } from "../core/messages/html";
import type { BookmarkRow } from "../core/reactions/bookmarks";
import type { FeedbackRow } from "../core/reactions/feedbacks";
import type { ChatSummary } from "../core/team-chats/summaries";
import type {
  BookmarkResource,
  ChatResource,
  DocumentResource,
  FeedbackResource,
  MessageResource,
  ReactionResource,
  ResourceType,
  UserResource,
} from "../protocol/jsonapi";
import type { Message, MessageFile, Reaction } from "../protocol/messages";

export interface Identifier<Type extends ResourceType = ResourceType> {
  type: Type;
  id: string;
}

function one<Type extends ResourceType>(type: Type, id: string | undefined): { data: Identifier<Type> | null } {
  return { data: id === undefined ? null : { type, id } };
}

function many<Type extends ResourceType>(type: Type, items: { id: string }[] = []): { data: Identifier<Type>[] } {
  return { data: items.map(({ id }) => ({ type, id })) };
}

export function toUser({ id, name, role }: { id: string } & UserResource["attributes"]): UserResource {
  return { id, type: "user", attributes: { name, role } };
}

export function toChat({ row, memberIds, unreadCount, lastMessage: last }: ChatSummary): ChatResource {
  return {
    id: row.id,
    type: "chat",
    attributes: {
      name: row.subject,
      kind: row.status === "team" ? "team" : "support",
      status: row.status === "team" ? null : row.status,
      unread_count: unreadCount,
      last_message: last && { author_id: last.senderId, author_name: last.senderName, text: last.text },
      created_at: row.createdAt,
      updated_at: row.updatedAt,
    },
    relationships: { members: { data: memberIds.map((id) => ({ type: "user", id })) } },
  };
}

export function toMessage(message: Message, bookmark?: BookmarkRow, feedbacks?: FeedbackRow[]): MessageResource {
  return {
    id: message.id,
    type: "message",
    attributes: {
      author_id: message.senderId,
      chat_id: message.conversationId,
      content: htmlOf(message),
      created_at: message.createdAt,
      parent_message_id: message.parentMessageId ?? null,
      reply_count: message.replyCount ?? 0,
      private: message.private,
      client_message_id: message.clientMessageId,
      edited_at: message.editedAt,
      deleted_at: message.deletedAt ?? null,
    },
    relationships: {
      agent_message_feedbacks: many("agent_message_feedback", feedbacks),
      author: one("user", message.senderId),
      chat: one("chat", message.conversationId),
      message_documents: many("message_document", message.documents),
      message_reactions: many("message_reaction", message.reactions),
      thread_bookmark: one("thread_bookmark", bookmark?.id),
    },
  };
}

export function toDocument(document: MessageFile, messageId: string): DocumentResource {
  const { id, name, extension, uploadStatus, size } = document;
  return {
    id,
    type: "message_document",
    attributes: { name, extension, upload_status: uploadStatus, size },
    relationships: { message: one("message", messageId) },
  };
}

export function toReaction({ id, emoji, userId }: Reaction, messageId: string): ReactionResource {
  return {
    id,
    type: "message_reaction",
    attributes: { emoji },
    relationships: { message: one("message", messageId), user: one("user", userId) },
  };
}

export function toBookmark({ id, messageId, createdAt }: BookmarkRow): BookmarkResource {
  return {
    id,
    type: "thread_bookmark",
    attributes: { created_at: createdAt },
    relationships: { message: one("message", messageId) },
  };
}

export function toFeedback({ id, messageId, rating, comment, createdAt }: FeedbackRow): FeedbackResource {
  return {
    id,
    type: "agent_message_feedback",
    attributes: { rating, comment, created_at: createdAt },
    relationships: { message: one("message", messageId) },
  };
}

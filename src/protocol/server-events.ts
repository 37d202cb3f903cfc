import type { MailDetails } from "./mail";
import type { Message, MessageContent, MessageFile, Reaction, SenderRole } from "./messages";

export type SocketErrorCode =
  | "PARSE_ERROR"
  | "VALIDATION_ERROR"
  | "FORBIDDEN"
  | "UNAUTHORIZED"
  | "INVALID_TOKEN"
  | "EXPIRED_TOKEN"
  | "ORIGIN_MISMATCH"
  | "APP_NOT_FOUND"
  | "RATE_LIMITED"
  | "MESSAGE_NOT_FOUND"
  | "EDIT_WINDOW_EXPIRED";

interface InConversation {
  conversationId: string;
}

interface AboutMessage extends InConversation {
  messageId: string;
}

export interface ServerPayloads {
  "message:new": Message;
  "message:ack": { clientMessageId: string; serverMessageId: string; createdAt: string; documents?: MessageFile[] };
  "message:edited": AboutMessage & MessageContent & { editedAt: string; senderId: string };
  "message:deleted": AboutMessage & { senderId: string };
  /** An upload finished or was given up on. This is the whole list. */
  "message:documents": AboutMessage & { documents: MessageFile[] };
  /** Staff only. */
  "message:updated": AboutMessage & { replyCount: number; reactions: Reaction[]; email?: MailDetails };
  "messages:sync": InConversation & { messages: Message[]; hasMore: boolean };
  "typing:start": InConversation & { userId: string; userName: string; senderRole: SenderRole; private?: true };
  "typing:stop": InConversation & { userId: string };
  /** Staff only. */
  "conversation:new": {
    id: string;
    organizationId: string;
    applicationId: string;
    status: "pending";
    subject: string | null;
    createdAt: string;
    /** Only if a bot has it, and so nobody need be alerted. */
    handledBy?: "bot";
  };
  "conversation:accepted": InConversation & { assignedTo: string; assignedToName: string };
  "conversation:released": InConversation;
  "conversation:resolved": InConversation & { resolvedBy: string };
  /** Staff only: the visitor has read this far, or I have. */
  "conversation:read": AboutMessage & { userId: string; senderRole: SenderRole };
  /** Staff only: its labels, rating or visitor's details changed, or it was erased. Read it again. */
  "conversation:updated": InConversation;
  /** To a team chat's members, old and new: it was made or renamed, or its members changed. Read it again. */
  "chat:updated": InConversation;
  /** To me alone: a colleague has mentioned me. */
  "mention:new": AboutMessage;
  /** To me alone: I added or removed a bookmark. */
  "bookmark:updated": AboutMessage;
  error: { code: SocketErrorCode; message: string; clientMessageId?: string; retryAfter?: number };
}

export type EventOf<Type extends keyof ServerPayloads> = { [T in Type]: { type: T; payload: ServerPayloads[T] } }[Type];

export type ServerEvent = EventOf<keyof ServerPayloads> | { type: "pong" };

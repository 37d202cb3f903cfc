import type { EventOf } from "../../protocol/server-events";
import type { Transaction } from "../../store/writer";
import type { Chat } from "../chats/access";
import { announce, audienceOf } from "../chats/notices";
import { recordChange } from "../chats/record-change";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { filesOf, reactionsOf, replyCountsOf } from "./details";
import { mailOf } from "./mail-details";
import { type MessageRow, presentMessage } from "./present";

export type MessageChange = "message:edited" | "message:deleted" | "message:documents" | "message:updated";

/** Built from the message as it is now, so that live delivery and replay cannot disagree. */
export function messageEvent(core: Core, type: MessageChange, message: MessageRow): EventOf<MessageChange> {
  const { id: messageId, conversationId, senderId } = message;
  switch (type) {
    case "message:edited": {
      const editedAt = message.editedAt ?? message.createdAt;
      const { content, contentFormat, contentHtml, contentText } = presentMessage(message, []);
      const payload = {
        conversationId,
        messageId,
        content,
        contentFormat,
        contentHtml,
        contentText,
        editedAt,
        senderId,
      };
      return { type, payload };
    }
    case "message:deleted":
      return { type, payload: { conversationId, messageId, senderId } };
    case "message:documents":
      return {
        type,
        payload: { conversationId, messageId, documents: filesOf(core, [messageId]).get(messageId) ?? [] },
      };
    case "message:updated": {
      const replyCount = replyCountsOf(core, [messageId]).get(messageId) ?? 0;
      const reactions = reactionsOf(core, [messageId]).get(messageId) ?? [];
      return { type, payload: { conversationId, messageId, replyCount, reactions, email: mailOf(core, message) } };
    }
  }
}

export function isForStaffOnly(type: MessageChange, message: MessageRow): boolean {
  return message.private || type === "message:updated";
}

/** After changing a message: records that, and tells everyone who may know. */
export function messageChanged(
  core: Core,
  tx: Transaction,
  { type, chat, message, origin }: { type: MessageChange; chat: Chat; message: MessageRow; origin?: object },
): void {
  recordChange(core, tx, { type, conversationId: chat.id, messageId: message.id, createdAt: timestamp(core.clock) });
  const audience = audienceOf(core, chat, { staffOnly: isForStaffOnly(type, message) });
  announce(core, tx, { audience, event: messageEvent(core, type, message), origin });
}

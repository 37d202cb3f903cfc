import type { Transaction } from "../../store/writer";
import type { Chat } from "../chats/access";
import { announce } from "../chats/notices";
import { recordChange } from "../chats/record-change";
import { timestamp } from "../clock";
import type { Core } from "../core";

/** After changing what only staff see of a conversation: tells them to read it again. */
export function conversationChanged(core: Core, tx: Transaction, chat: Pick<Chat, "id" | "organizationId">): void {
  const type = "conversation:updated";
  recordChange(core, tx, { type, conversationId: chat.id, createdAt: timestamp(core.clock) });
  announce(core, tx, {
    audience: { organizationId: chat.organizationId },
    event: { type, payload: { conversationId: chat.id } },
  });
}

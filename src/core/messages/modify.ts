import { eq } from "drizzle-orm";
import { EDIT_WINDOW_MS } from "../../protocol/limits";
import type { Message, MessageEdit } from "../../protocol/messages";
import { messages } from "../../store/schema/messages";
import type { Transaction } from "../../store/writer";
import type { Actor } from "../actor";
import { tierOf } from "../actor";
import { type Chat, findChat } from "../chats/access";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { MESSAGES } from "../rate-limits/chat";
import { invalid, Refusal } from "../refusal";
import { requireNotBlocked } from "../visitors/blocks";
import { prepareContent } from "./content";
import { messageChanged } from "./events";
import { findMessage, loadMessage } from "./find";
import { requireUnsent } from "./mail-details";
import { type MessageRow, presentOneMessage, sizeOf } from "./present";
import type { SendOptions } from "./send";

export interface MessageAddress {
  conversationId: string;
  messageId: string;
}

const EMPTIED = {
  content: "",
  contentFormat: "plain",
  contentHtml: null,
  contentText: null,
  documentCount: 0,
  quickReplies: null,
} as const;

export async function editMessage(
  core: Core,
  actor: Actor,
  edit: MessageAddress & MessageEdit,
  { maxLength, origin }: SendOptions,
): Promise<Message> {
  requireNotBlocked(core, actor);
  core.limiter.spend(MESSAGES[tierOf(actor)], actor.id);
  const content = await prepareContent(core, actor, edit, maxLength);
  return core.writer.commit((tx) => {
    const { chat, message } = findModifiable(core, actor, edit);
    // Ignoring it would show the visitor words that were meant for a note.
    if (edit.private !== undefined && edit.private !== message.private) throw invalid("private", "cannot be changed");
    core.disk.claim(tierOf(actor), sizeOf(content));
    const edited = update(tx, message, { ...content, editedAt: timestamp(core.clock) });
    messageChanged(core, tx, { type: "message:edited", chat, message: edited, origin });
    core.hooks.messageEdited(core, tx, chat, edited);
    return presentOneMessage(core, actor, edited);
  });
}

/** Answers with what is left of the message. Replies to it stay. */
export async function deleteMessage(
  core: Core,
  actor: Actor,
  address: MessageAddress,
  origin?: object,
): Promise<Message> {
  core.limiter.spend(MESSAGES[tierOf(actor)], actor.id);
  return core.writer.commit((tx) => {
    const { chat, message } = findModifiable(core, actor, address);
    return presentOneMessage(core, actor, emptyMessage(core, tx, chat, message, origin));
  });
}

/** It takes the sender's name from `message`, so that an erasure can blank that too. */
export function emptyMessage(
  core: Core,
  tx: Transaction,
  chat: Chat,
  message: MessageRow,
  origin?: object,
): MessageRow {
  const deleted = update(tx, message, { ...EMPTIED, senderName: message.senderName, deletedAt: timestamp(core.clock) });
  core.hooks.messageDeleted(core, tx, message);
  messageChanged(core, tx, { type: "message:deleted", chat, message: deleted, origin });
  const parent = message.parentMessageId && loadMessage(core, message.parentMessageId);
  if (parent && !parent.deletedAt) messageChanged(core, tx, { type: "message:updated", chat, message: parent });
  return deleted;
}

export function findModifiable(core: Core, actor: Actor, address: MessageAddress): { chat: Chat; message: MessageRow } {
  const chat = findChat(core, actor, address.conversationId);
  const message = findMessage(core, actor, chat.id, address.messageId);
  if (message.senderId !== actor.id) throw new Refusal("forbidden", "You are not the sender of this message.");
  requireUnsent(core, message);
  if (chat.status !== "team") requireEditWindowOpen(message, core.clock.now());
  return { chat, message };
}

function requireEditWindowOpen(message: MessageRow, now: number): void {
  const closesAt = Date.parse(message.createdAt) + EDIT_WINDOW_MS;
  if (now <= closesAt) return;
  throw new Refusal(
    "edit_window_expired",
    `Message ${message.id} can no longer be modified. The 15-minute edit window expired at ${new Date(closesAt).toISOString()}.`,
  );
}

function update(tx: Transaction, message: MessageRow, fields: Partial<MessageRow>): MessageRow {
  tx.db.update(messages).set(fields).where(eq(messages.seq, message.seq)).run();
  return { ...message, ...fields };
}

import { and, eq, isNull } from "drizzle-orm";
import type { HandoverReason } from "../../protocol/bots";
import { inConversation, messages } from "../../store/schema/messages";
import type { Transaction } from "../../store/writer";
import type { Actor } from "../actor";
import type { Chat } from "../chats/access";
import { findSupportChat, reloadChat, requireOpen } from "../chats/access";
import type { Doer } from "../conversations/events";
import { release } from "../conversations/lifecycle";
import type { Core } from "../core";

/** For a visitor, a bot or staff. One that is with staff already stays as it is, so asking twice is harmless. */
export function requestHandover(core: Core, actor: Actor, conversationId: string): Promise<void> {
  return core.writer.commit((tx) => {
    const chat = findSupportChat(core, actor, conversationId);
    requireOpen(chat);
    if (actor.kind === "visitor") handOver(core, tx, chat, "asked", undefined);
    else handOver(core, tx, chat, actor.kind, actor);
  });
}

/** Puts a bot's conversation into the queue. What happens when a conversation starts has waited until now. */
export function handOver(core: Core, tx: Transaction, chat: Chat, reason: HandoverReason, by: Doer): void {
  if (!isWithBot(reloadChat(core, chat))) return;
  release(core, tx, chat, by, { type: "handed_over", detail: reason });
  core.hooks.conversationStarted(core, tx, reloadChat(core, chat));
  const firstWords = and(inConversation(chat.id), eq(messages.senderRole, "visitor"), isNull(messages.deletedAt));
  const question = core.db.select().from(messages).where(firstWords).orderBy(messages.seq).limit(1).get();
  if (question) core.hooks.customerWaiting(core, tx, reloadChat(core, chat), question);
}

export function isWithBot(chat: Chat | undefined): boolean {
  return chat?.handledBy === "bot" && chat.status === "pending";
}

import type { Bot, Staff } from "../actor";
import type { Chat } from "../chats/access";
import { canRead, loadChat } from "../chats/access";
import { signalTyping } from "../chats/typing";
import type { Core } from "../core";

/** Clients stop showing that someone is typing a few seconds after they last heard so. */
const TYPING_EVERY_MS = 2000;

/** As staff the assistant writes notes, so only as a bot does a visitor see it type. */
export function showTyping(core: Core, assistant: Staff | Bot, chat: Chat, stopping: AbortSignal): Disposable {
  const signal = (type: "typing:start" | "typing:stop"): void => {
    const current = stopping.aborted ? undefined : loadChat(core, chat.id);
    if (!current || !canRead(core, assistant, current)) return;
    signalTyping(core, assistant, { type, conversationId: chat.id, private: chat.status !== "team" });
  };
  signal("typing:start");
  const timer = setInterval(() => signal("typing:start"), TYPING_EVERY_MS);
  return {
    [Symbol.dispose]() {
      clearInterval(timer);
      signal("typing:stop");
    },
  };
}

import { type State, unreadCount } from "./chat/state";
import type { PorchCommands, PorchEvents } from "./public-api";

/** What the host page can listen to. An EventTarget keeps a listener that throws from disturbing the chat. */
export class HostEvents {
  readonly #target = new EventTarget();

  readonly on: PorchCommands["on"] = (name, listener) => {
    const relay = (event: Event): void => listener((event as CustomEvent).detail);
    this.#target.addEventListener(name, relay);
    return () => this.#target.removeEventListener(name, relay);
  };

  emit<Name extends keyof PorchEvents>(name: Name, detail?: PorchEvents[Name]): void {
    this.#target.dispatchEvent(new CustomEvent(name, { detail }));
  }

  /** Emits what has happened between two states. */
  compare(state: State, before: State): void {
    const { open, conversation, messages, replies } = state;
    if (open !== before.open) this.emit(open ? "open" : "close");
    const count = unreadCount(state);
    if (count !== unreadCount(before)) this.emit("unread", { count });
    if (!conversation || conversation.id !== before.conversation?.id) return;
    for (const { id, content, contentText, senderName } of replies === before.replies ? [] : messages) {
      if (replies.includes(id) && !before.replies.includes(id)) {
        this.emit("message", { id, text: contentText ?? content, senderName });
      }
    }
    if (conversation.status === "closed" && before.conversation.status !== "closed") {
      this.emit("resolved", { conversationId: conversation.id });
    }
  }
}

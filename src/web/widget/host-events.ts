import { type State, unreadCount } from "./chat/state";
import type { Emit } from "./handover";

/** Tells the host page what has happened between two states. */
export function emitChanges(emit: Emit, state: State, before: State): void {
  const { open, conversation, messages, replies } = state;
  if (open !== before.open) emit(open ? "open" : "close");
  const count = unreadCount(state);
  if (count !== unreadCount(before)) emit("unread", { count });
  if (!conversation || conversation.id !== before.conversation?.id) return;
  for (const { id, content, contentText, senderName } of replies === before.replies ? [] : messages) {
    if (replies.includes(id) && !before.replies.includes(id)) {
      emit("message", { id, text: contentText ?? content, senderName });
    }
  }
  if (conversation.status === "closed" && before.conversation.status !== "closed") {
    emit("resolved", { conversationId: conversation.id });
  }
}

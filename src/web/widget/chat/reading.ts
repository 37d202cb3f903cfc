import type { Parts } from "./parts";
import { unreadCount } from "./state";

/** A reply counts as read once it is in an open chat in a visible tab. What stays unread is what gets emailed. */
export function trackReading({ api, store, storage, signal }: Parts): void {
  let untold: { conversationId: string; messageId: string } | undefined;

  const tellServer = (): void => {
    const position = untold;
    if (!position) return;
    untold = undefined;
    api.json("POST", `/conversations/${position.conversationId}/read`, { messageId: position.messageId }).catch(() => {
      untold ??= position;
    });
  };

  const markRead = (): void => {
    const { open, messages, replies } = store.state;
    if (!open || document.hidden || unreadCount(store.state) === 0) return;
    const last = messages.findLast(({ id }) => replies.includes(id));
    if (!last) return;
    store.set({ lastRead: last.id });
    storage.set("lastRead", last.id);
    untold = { conversationId: last.conversationId, messageId: last.id };
    tellServer();
  };

  store.subscribe(({ offline }, before) => {
    markRead();
    if (before.offline && !offline) tellServer();
  });
  document.addEventListener("visibilitychange", markRead, { signal });
}

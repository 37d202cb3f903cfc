import type { Chat } from "../chat/chat";
import { isFullScreen } from "../view/full-screen";

/** A chat that fills the screen looks like a page, so it gets an entry in the history, which Back takes away. */
export function closeOnBack(chat: Chat): void {
  const { store, signal } = chat;
  const isOnOurEntry = (): boolean => history.state?.porchChat === true;
  let hasEntry = false;
  let isLeaving = false;

  function follow(): void {
    if (isLeaving) return;
    if (store.state.open && isFullScreen()) {
      hasEntry = true;
      // A router keeps its own place in the state.
      if (!isOnOurEntry()) history.pushState({ ...history.state, porchChat: true }, "");
    } else if (hasEntry && isOnOurEntry()) {
      isLeaving = true;
      history.back();
    } else {
      hasEntry = false;
    }
  }

  function onPop(): void {
    if (!hasEntry) return;
    hasEntry = false;
    if (!isLeaving) chat.setOpen(false);
    isLeaving = false;
    follow();
  }

  addEventListener("popstate", onPop, { signal });
  store.subscribe(({ open }, before) => open === before.open || follow(), signal);
}

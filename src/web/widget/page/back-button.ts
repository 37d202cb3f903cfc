import type { Chat } from "../chat/chat";
import { isFullScreen } from "../view/full-screen";

/** A chat that fills the screen looks like a page, so it gets an entry in the history, which Back takes away. */
export function closeOnBack(chat: Chat): void {
  const { store, signal } = chat;
  const isOnOurEntry = (): boolean => history.state?.porchChat === true;
  /** The page's address, while our entry is on top of it. */
  let address: string | undefined;
  let isLeaving = false;

  function follow(): void {
    if (isLeaving) return;
    if (store.state.open && isFullScreen()) {
      address = location.href;
      // A router keeps its own place in the state.
      if (!isOnOurEntry()) history.pushState({ ...history.state, porchChat: true }, "");
    } else if (address && isOnOurEntry()) {
      isLeaving = true;
      history.back();
    } else {
      address = undefined;
    }
  }

  function onPop(event: Event): void {
    if (!address) return;
    // To the page's router nothing has happened.
    if (address === location.href) event.stopImmediatePropagation();
    address = undefined;
    if (!isLeaving) chat.setOpen(false);
    isLeaving = false;
    follow();
  }

  addEventListener("popstate", onPop, { capture: true, signal });
  store.subscribe(({ open }, before) => open === before.open || follow(), signal);
}

import { unreadCount } from "../chat/state";
import type { Piece, ViewContext } from "./context";
import { button, el, setText } from "./dom";
import { icon } from "./icons";

export function launcher({ store, actions, language: { say } }: ViewContext): Piece {
  const badge = el("span", "badge");
  const node = button("launcher", () => actions.setOpen(!store.state.open), icon("chat"), icon("down"), badge);
  node.ariaHasPopup = "dialog";
  return {
    node,
    update(state) {
      const count = state.open ? 0 : unreadCount(state);
      node.ariaExpanded = String(state.open);
      node.ariaLabel = count > 0 ? `${say("open")}. ${say("unread", count)}` : say(state.open ? "title" : "open");
      badge.hidden = count === 0;
      setText(badge, count > 99 ? "99+" : String(count));
    },
  };
}

/** Tells a screen reader of replies while the chat is closed. In an open chat the log does. */
export function announcer({ language }: ViewContext): Piece {
  const node = el("div", "unseen", { ariaLive: "polite" });
  return {
    node,
    update(state) {
      const count = state.open ? 0 : unreadCount(state);
      setText(node, count > 0 ? language.say("unread", count) : "");
    },
  };
}

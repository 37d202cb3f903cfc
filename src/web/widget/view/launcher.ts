import { unreadCount } from "../chat/state";
import { senderOf } from "./bubble";
import type { Piece, ViewContext } from "./context";
import { button, el, setText } from "./dom";
import { icon, iconButton } from "./icons";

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
      node.hidden = Boolean(state.isHidden);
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

const PREVIEW_LENGTH = 140;

/** The latest unread reply, beside the launcher. */
export function preview({ actions, language: { say } }: ViewContext): Piece {
  let shownId: string | undefined;
  let dismissedId: string | undefined;
  const [sender, text] = [el("small", "", { dir: "auto" }), el("div", "", { dir: "auto" })];
  const dismiss = iconButton("close", say("dismiss"), () => {
    dismissedId = shownId;
    node.hidden = true;
  });
  const node = el(
    "div",
    "preview",
    {},
    button("", () => actions.setOpen(true), sender, text),
    dismiss,
  );
  return {
    node,
    update(state) {
      const isWanted = !state.open && !state.isHidden && unreadCount(state) > 0;
      const reply = isWanted ? state.messages.findLast(({ id }) => state.replies.includes(id)) : undefined;
      const letters = [...(reply?.contentText ?? reply?.content ?? "")];
      shownId = reply?.id;
      node.hidden = !reply || shownId === dismissedId;
      setText(sender, reply ? senderOf(reply, say) : "");
      setText(text, letters.slice(0, PREVIEW_LENGTH).join("") + (letters.length > PREVIEW_LENGTH ? "…" : ""));
    },
  };
}

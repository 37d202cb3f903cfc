import { inkOn } from "../../../protocol/ink";
import type { State } from "../chat/state";
import type { Lent } from "../loader/lent";
import cardStyles from "./cards.css" with { type: "text" };
import composerStyles from "./composer.css" with { type: "text" };
import type { ViewContext } from "./context";
import { el } from "./dom";
import frameStyles from "./frame.css" with { type: "text" };
import { followViewport } from "./full-screen";
import { announcer, launcher, preview } from "./launcher";
import { panel } from "./panel";
import timelineStyles from "./timeline.css" with { type: "text" };
import tokens from "./tokens.css" with { type: "text" };

/** Draws the store's state in a shadow root, and returns the element that holds it. */
export function createView(context: ViewContext, shadowHost: Lent["shadowHost"]): HTMLElement {
  const { store, language, signal } = context;
  const dialog = panel(context);
  const opener = launcher(context);
  const pieces = [opener, preview(context), dialog, announcer(context)];
  const root = el("div", "root", { lang: language.tag, dir: language.rtl ? "rtl" : "ltr" });
  root.append(...pieces.map(({ node }) => node));
  followViewport(root, signal);

  const host = shadowHost(root, tokens + frameStyles + timelineStyles + cardStyles + composerStyles);

  function draw(state: State, before: State): void {
    const { settings, open } = state;
    if (!settings) return;
    const hadFocus = Boolean(host.shadowRoot?.activeElement);
    const { color, position } = settings.appearance;
    root.style.setProperty("--accent", color);
    root.style.setProperty("--on-accent", inkOn(color));
    root.className = `root ${position}${open ? " open" : ""}`;
    for (const piece of pieces) piece.update({ ...state, settings });
    // A chat that is open from the start leaves the focus with the page.
    // It waits for the other listeners, which may move the chat out from under a modal.
    if (open && !before.open && !state.keepsPageFocus) queueMicrotask(dialog.focus);
    if (!open && before.open && hadFocus) opener.node.focus();
  }

  store.subscribe(draw, signal);
  draw(store.state, store.state);
  return host;
}

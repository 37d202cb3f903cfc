import type { State } from "../chat/state";
import cardStyles from "./cards.css" with { type: "text" };
import composerStyles from "./composer.css" with { type: "text" };
import type { ViewContext } from "./context";
import { el } from "./dom";
import { inkOn } from "./format";
import frameStyles from "./frame.css" with { type: "text" };
import { followViewport } from "./full-screen";
import { announcer, launcher } from "./launcher";
import { panel } from "./panel";
import timelineStyles from "./timeline.css" with { type: "text" };
import tokens from "./tokens.css" with { type: "text" };

/** To the page these look like keys pressed outside any field, or clicks outside its modal, and it would act on them. */
const PRIVATE_EVENTS = ["keydown", "keyup", "keypress", "paste", "pointerdown", "mousedown", "mouseup", "click"];

/** Draws the store's state in a shadow root, and returns the element that holds it. */
export function createView(context: ViewContext): HTMLElement {
  const { store, language, signal } = context;
  const dialog = panel(context);
  const opener = launcher(context);
  const pieces = [opener, dialog, announcer(context)];
  const root = el("div", "root", { lang: language.tag, dir: language.rtl ? "rtl" : "ltr" });
  root.append(...pieces.map(({ node }) => node));
  for (const type of PRIVATE_EVENTS) root.addEventListener(type, (event) => event.stopPropagation());
  followViewport(root, signal);

  const host = document.createElement("porch-chat");
  const shadow = host.attachShadow({ mode: "open" });
  // Unlike a <style> element, a constructed sheet needs nothing from the page's Content-Security-Policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(tokens + frameStyles + timelineStyles + cardStyles + composerStyles);
  shadow.adoptedStyleSheets = [sheet];
  shadow.append(root);

  function draw(state: State, before: State): void {
    const { settings, open } = state;
    if (!settings) return;
    const hadFocus = shadow.activeElement !== null;
    const { color, position } = settings.appearance;
    root.style.setProperty("--accent", color);
    root.style.setProperty("--on-accent", inkOn(color));
    root.className = `root ${position}${open ? " open" : ""}`;
    for (const piece of pieces) piece.update({ ...state, settings });
    // A chat that is open from the start leaves the focus with the page.
    // It waits for the other listeners, which may move the chat out from under a modal.
    if (open && !before.open && before.settings) queueMicrotask(dialog.focus);
    if (!open && before.open && hadFocus) opener.node.focus();
  }

  store.subscribe(draw, signal);
  draw(store.state, store.state);
  return host;
}

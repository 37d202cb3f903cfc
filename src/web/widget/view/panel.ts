import { changeBar, noticeBar } from "./bars";
import { composer } from "./composer";
import type { Piece, Ready, ViewContext } from "./context";
import { button, el, isComposing } from "./dom";
import { isFullScreen, trapTab } from "./full-screen";
import { header } from "./header";
import { timeline } from "./timeline";

export interface Panel extends Piece {
  focus(): void;
}

export function panel(context: ViewContext): Panel {
  const { store, actions, language } = context;
  const box = composer(context);
  const person = button("link person", () => actions.askForPerson().then(focus), language.say("person"));
  const toPerson: Piece = {
    node: person,
    update({ handledBy }) {
      person.hidden = handledBy !== "bot";
    },
  };
  const pieces = [header(context), timeline(context), noticeBar(context), changeBar(context, focus), toPerson, box];
  let hasAskedForExtras = false;
  let updateExtras: ((state: Ready) => void) | undefined;
  const startOver = button("again", () => {
    actions.startOver();
    queueMicrotask(focus);
  });
  startOver.append(language.say("again"));

  const node = el("div", "panel", { role: "dialog", tabIndex: -1 }, ...pieces.map((piece) => piece.node), startOver);
  node.onkeydown = (event) => {
    if (event.key === "Tab" && isFullScreen()) trapTab(node, event);
    if (event.key !== "Escape" || isComposing(event)) return;
    // It would also close a modal of the page.
    event.preventDefault();
    if (!store.state.changing) return actions.setOpen(false);
    store.set({ changing: undefined });
    focus();
  };
  node.ondragover = (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault();
  node.ondrop = (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    box.addFiles(event.dataTransfer.files);
  };

  /** On a phone, focusing the input would put the keyboard over what they came to read. */
  function focus(): void {
    (box.node.hidden || isFullScreen() ? node : box.input).focus({ preventScroll: true });
  }

  return {
    node,
    focus,
    update(state) {
      const hadFocus = box.node.matches(":focus-within");
      node.hidden = !state.open;
      node.ariaLabel = state.settings.appearance.title ?? language.say("title");
      node.ariaModal = String(isFullScreen());
      for (const piece of pieces) piece.update(state);
      const { appearance, hasArticles } = state.settings;
      if (
        state.open &&
        !hasAskedForExtras &&
        (appearance.form || hasArticles || state.conversation?.status === "closed")
      ) {
        hasAskedForExtras = true;
        void actions.extras().then((extras) => {
          updateExtras = extras?.addExtras(context, node, box.input);
          store.set({});
        });
      }
      updateExtras?.(state);
      startOver.hidden = !box.node.hidden;
      if (hadFocus && box.node.hidden) focus();
    },
  };
}

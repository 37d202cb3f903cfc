import type { Piece, ViewContext } from "./context";
import { button, el, onceAtATime, setText } from "./dom";

/** Offers to take an address while nobody is there to answer. */
export function emailCard({ store, actions, language: { say } }: ViewContext): Piece {
  let isChanging = false;
  const input = el("input", "", {
    // Not of type "email", which refuses addresses in other scripts, or with marks that the server would tidy.
    inputMode: "email",
    autocapitalize: "off",
    spellcheck: false,
    required: true,
    autocomplete: "email",
    dir: "ltr",
    ariaLabel: say("email"),
    placeholder: say("email"),
  });
  const setChanging = (changing: boolean): void => {
    isChanging = changing;
    store.set({});
    queueMicrotask(() => (changing ? input : change).focus());
  };
  const onsubmit = onceAtATime(async () => (await actions.leaveEmail(input.value)) && setChanging(false));
  const form = el("form", "field", { onsubmit }, input, el("button", "primary", {}, say("save")));
  const change = button("link", () => setChanging(true), say("change"));
  const text = el("p", "", { ariaLive: "polite" });
  const node = el("div", "card", {}, text, form, change);

  return {
    node,
    update({ settings, conversation, email, answering }) {
      const asks = isChanging || !email;
      const isAttended = answering === undefined ? settings.availability.online : answering !== null;
      node.hidden = isAttended || conversation?.status === "closed";
      form.hidden = !asks;
      change.hidden = asks;
      if (settings.emailsReplies) setText(text, asks ? say("emailOffer") : say("emailSaved", email));
      else setText(text, `${say("chatOnly")} ${asks ? say("addressOffer") : say("addressSaved", email)}`);
    },
  };
}

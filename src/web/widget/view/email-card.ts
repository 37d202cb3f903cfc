import type { Piece, ViewContext } from "./context";
import { button, el, onceAtATime, setText } from "./dom";

/** After this long without an answer, it no longer matters that someone is online. */
const LONG_WAIT_MS = 120_000;

/** Offers to take an address while nobody is answering, and to email the transcript afterwards. */
export function emailCard({ store, actions, language: { say } }: ViewContext): Piece {
  let isChanging = false;
  /** The conversation whose transcript waits for an address. */
  let transcriptOf: string | undefined;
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
  const onsubmit = onceAtATime(async () => {
    if (!(await actions.leaveEmail(input.value))) return;
    if (transcriptOf) await actions.emailTranscript();
    transcriptOf = undefined;
    setChanging(false);
  });
  const transcript = button(
    "link earlier",
    () => {
      if (store.state.email) return actions.emailTranscript();
      transcriptOf = store.state.conversation?.id;
      return setChanging(true);
    },
    say("transcript"),
  );
  const form = el("form", "field", { onsubmit }, input, el("button", "primary", {}, say("save")));
  const change = button("link", () => setChanging(true), say("change"));
  const text = el("p", "", { ariaLive: "polite" });
  const node = el("div", "card", {}, text, form, change);

  return {
    node: el("div", "frame", {}, node, transcript),
    update({ settings, conversation, email, answering, messages, clockSkew, asksForEmail, handledBy }) {
      const own = messages.filter(({ conversationId }) => conversationId === conversation?.id);
      const lastReply = own.findLastIndex(({ senderRole }) => senderRole === "operator");
      const unanswered = own.slice(lastReply + 1).find(({ senderRole }) => senderRole === "visitor");
      const hasWaited = unanswered && Date.now() + clockSkew - Date.parse(unanswered.createdAt) > LONG_WAIT_MS;
      const isOver = conversation?.status === "closed";
      if (transcriptOf !== conversation?.id) transcriptOf = undefined;
      transcript.hidden = !isOver || lastReply < 0 || !settings.emailsReplies || Boolean(transcriptOf);
      const asks = isChanging || !email;
      const isAttended = answering === undefined ? settings.availability.online : answering !== null;
      const isNeeded = !isAttended || hasWaited || (asksForEmail && lastReply < 0);
      node.hidden =
        !transcriptOf &&
        (!isNeeded || isOver || handledBy === "bot" || (!conversation && Boolean(settings.appearance.form?.email)));
      form.hidden = !asks;
      change.hidden = asks;
      if (transcriptOf) setText(text, say("transcript"));
      else if (settings.emailsReplies) setText(text, asks ? say("emailOffer") : say("emailSaved", email));
      else setText(text, `${say("chatOnly")} ${asks ? say("addressOffer") : say("addressSaved", email)}`);
    },
  };
}

import type { Transaction } from "../../../store/writer";
import type { Core } from "../../core";
import type { Entry, Outcome } from "../outbox/entries";
import type { PublicChange } from "../outbox/feed";
import type { Receiver } from "../outbox/outbox";
import type { EmailContext } from "./context";
import { draftReplies, queueReplies } from "./replies";
import type { SmtpSettings } from "./settings";
import { type Letter, sendLetter } from "./smtp";
import { draftWaitingAlert, queueWaitingAlert } from "./waiting";

/** An email to send now, or the reason not to. `onSent` runs in the write that logs it as delivered. */
export type Draft =
  { letter: Letter; onSent?(tx: Transaction): void } | Extract<Outcome, { result: "skipped" | "postponed" }>;

export function mailReceiver(core: Core, context: EmailContext, smtp: SmtpSettings): Receiver {
  return {
    webhookId: null,
    sinceSeq: context.sinceSeq,
    // Each draft relies on the last email having been logged.
    maxAtOnce: 1,
    tell: (tx, change) => queueEmails(core, tx, context, change),
    async deliver(entry, signal) {
      const draft = draftOf(core, context, entry);
      if (!("letter" in draft)) return draft;
      const outcome = await sendLetter(smtp, entry.id, draft.letter, signal);
      if (outcome.result === "delivered") return { ...outcome, alongside: draft.onSent };
      core.log.warn("email_failed", { kind: entry.kind, status: outcome.responseStatus });
      return outcome;
    },
  };
}

function queueEmails(core: Core, tx: Transaction, context: EmailContext, change: PublicChange): void {
  const author = change.type === "message:new" ? change.senderRole : null;
  if (author === "visitor" || change.type === "conversation:new" || change.type === "conversation:released") {
    queueWaitingAlert(core, tx, context, change);
  }
  // An update may be the visitor leaving an address after the reply.
  if (author === "operator" || change.type === "conversation:updated") queueReplies(core, tx, context, change);
}

export function draftOf(core: Core, context: EmailContext, entry: Entry): Draft {
  if (entry.kind === "waiting") return draftWaitingAlert(core, context, entry);
  if (entry.kind === "replies") return draftReplies(core, context, entry);
  if (entry.text === null) return { result: "skipped" };
  return {
    letter: { to: entry.recipient ?? "", fromName: "Porch", subject: entry.subject ?? "", text: entry.text },
  };
}

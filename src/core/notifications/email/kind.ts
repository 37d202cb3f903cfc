import type { Transaction } from "../../../store/writer";
import type { Core } from "../../core";
import type { DeliveryKind, Destination } from "../outbox/destination";
import type { Entry, Outcome } from "../outbox/entries";
import type { PublicChange } from "../outbox/feed";
import type { Links } from "./links";
import type { SmtpSettings } from "./settings";
import { type Email, sendEmail } from "./smtp";

export interface EmailContext {
  /** Nothing, when email is off. */
  smtp: SmtpSettings | undefined;
  notifyAfterMs: number;
  links: Links;
  /** The last change before email was turned on. */
  sinceSeq: number;
  wake(): void;
}

/** An email to send now, or the reason not to. `onSent` runs in the write that logs it as delivered. */
export type Draft =
  { email: Email; onSent?(tx: Transaction): void } | Extract<Outcome, { result: "skipped" | "postponed" }>;

interface EmailRules {
  /** Queues what a change calls for. Without it, the entries are queued by the write that causes them. */
  queue?(core: Core, tx: Transaction, context: EmailContext, change: PublicChange): void;
  draft(core: Core, context: EmailContext, entry: Entry): Draft;
}

export type EmailKind = DeliveryKind & EmailRules;

/** A kind of delivery that goes to the mail server, and shows in the log of emails. */
export function emailKind(rules: EmailRules): EmailKind {
  return {
    ...rules,
    destinations: (core, { email }) => (email.smtp ? [mailServer(core, email, email.smtp, rules)] : []),
  };
}

function mailServer(core: Core, context: EmailContext, smtp: SmtpSettings, rules: EmailRules): Destination {
  return {
    lane: "smtp",
    // Each draft relies on the last email having been logged.
    maxAtOnce: 1,
    isUrgent: false,
    sinceSeq: context.sinceSeq,
    queue: (tx, change) => rules.queue?.(core, tx, context, change),
    async deliver(entry, signal) {
      const draft = rules.draft(core, context, entry);
      if (!("email" in draft)) return draft;
      const outcome = await sendEmail(smtp, entry.id, draft.email, signal);
      if (outcome.result === "delivered") return { ...outcome, alongside: draft.onSent };
      core.log.warn("email_failed", { kind: entry.kind, status: outcome.responseStatus });
      return outcome;
    },
  };
}

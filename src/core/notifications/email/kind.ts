import type { Transaction } from "../../../store/writer";
import type { Core } from "../../core";
import type { MailboxRow } from "../../mailboxes/find";
import { allMailboxes, firstMailboxOf } from "../../mailboxes/find";
import type { MailOauth } from "../../mailboxes/oauth";
import { sendFromMailbox, threadHeaders } from "../mailbox/transport";
import type { DeliveryKind, Destination } from "../outbox/destination";
import type { Entry, Outcome } from "../outbox/entries";
import type { PublicChange } from "../outbox/feed";
import type { Links } from "./links";
import type { SmtpSettings } from "./settings";
import { type Email, presentEmail, sendEmail } from "./smtp";

export interface EmailContext {
  /** Nothing, when email is off. */
  readonly smtp: SmtpSettings | undefined;
  isSetByFlags: boolean;
  notifyAfterMs: number;
  links: Links;
  oauth: MailOauth;
  /** The last change before email was turned on. */
  readonly sinceSeq: number;
  wake(): void;
}

/** An email to send now, from `mailbox` if it names one, or the reason not to. `onSent` runs in the write that logs it as delivered. */
export type Draft =
  | { email: Email; onSent?(tx: Transaction): void; mailbox?: MailboxRow }
  | Extract<Outcome, { result: "skipped" | "postponed" }>;

interface EmailRules {
  /** Its emails can leave by a mailbox's SMTP server where Porch has none. */
  usesMailboxes?: boolean;
  /** Queues what a change calls for. Without it, the entries are queued by the write that causes them. */
  queue?(core: Core, tx: Transaction, context: EmailContext, change: PublicChange): void;
  draft(core: Core, context: EmailContext, entry: Entry): Draft;
}

export type EmailKind = DeliveryKind & EmailRules;

/** A kind of delivery that goes to the mail server, and shows in the log of emails. */
export function emailKind(rules: EmailRules): EmailKind {
  return {
    ...rules,
    destinations: (core, { email }) =>
      email.smtp || (rules.usesMailboxes && someMailboxSends(core)) ? [mailServer(core, email, rules)] : [],
  };
}

export function someMailboxSends(core: Core): boolean {
  return allMailboxes(core).some(({ smtp }) => smtp);
}

/** Whether replies that go unread in an application's chats can be emailed. */
export function emailsReplies(core: Core, { smtp }: EmailContext, applicationId: string): boolean {
  return Boolean(smtp ?? firstMailboxOf(core, applicationId)?.smtp);
}

/** The mailbox that emails to an application's visitors come from, so that they can be answered. */
export function mailboxForVisitors(core: Core, context: EmailContext, applicationId: string): MailboxRow | undefined {
  return emailsReplies(core, context, applicationId) ? firstMailboxOf(core, applicationId) : undefined;
}

function mailServer(core: Core, context: EmailContext, rules: EmailRules): Destination {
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
      const { email, mailbox } = draft;
      const outcome = mailbox
        ? {
            ...(await sendFromMailbox(
              core,
              context,
              mailbox,
              { ...presentEmail(email), ...threadHeaders(entry.id, mailbox) },
              signal,
            )),
            recipient: email.to,
          }
        : context.smtp && (await sendEmail(context.smtp, entry.id, email, signal));
      if (!outcome) return { result: "skipped" };
      if (outcome.result === "delivered") return { ...outcome, alongside: draft.onSent };
      core.log.warn("email_failed", { kind: entry.kind, status: outcome.responseStatus });
      return outcome;
    },
  };
}

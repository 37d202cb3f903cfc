import { type EmailKind, emailKind } from "./kind";

/** Invites and password resets, which `Mail` queues with their whole text. */
export const accountEmails: EmailKind = emailKind({
  draft: (_core, _context, { recipient: to, subject, text }) =>
    to && subject && text ? { email: { to, fromName: "Porch", subject, text } } : { result: "skipped" },
});

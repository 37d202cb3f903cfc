import * as z from "zod";
import { email, id, name, text, timestamp } from "./fields";
import { moment } from "./queue";

export const MAX_RECIPIENTS = 20;

export const mailDetails = z
  .object({
    from: z.string(),
    to: z.array(z.string()),
    cc: z.array(z.string()),
    subject: z.string(),
    quotedText: z.string().describe("What was folded away. The message's content is the new text."),
    automatic: z.boolean().describe("A bounce, an automatic reply or a list's mail."),
    html: z.string().nullable().describe('The new text, sanitized. `<span data-file="ID">` stands for an image.'),
    truncated: z.boolean().describe("The original has more text."),
    originalId: id.nullable().describe("Of a received mail: download it as one of the conversation's documents."),
    status: z.enum(["received", "waiting", "sent", "failed"]),
    error: z.string().nullable().describe("Why it has failed, or is still waiting."),
  })
  .meta({ id: "Email" });
export type MailDetails = z.infer<typeof mailDetails>;

export const recipients = z.object({
  to: z.array(email).min(1, "must name someone").max(MAX_RECIPIENTS),
  cc: z.array(email).max(MAX_RECIPIENTS).default([]),
});
export type Recipients = z.infer<typeof recipients>;

export const nextMail = z.object({
  from: z.string().nullable().describe("Null if the application has no mailbox."),
  to: z.array(z.string()),
  cc: z.array(z.string()),
  signature: z.string(),
});
export type NextMail = z.infer<typeof nextMail>;

const secret = z.string().min(1).max(2000);

export const mailServer = z.object({
  host: z
    .string()
    .trim()
    .toLowerCase()
    .max(253)
    .regex(/^([\p{L}\p{N}_.-]+|[\da-f:]+:[\da-f]*:[\da-f]+)$/u, "must be a host name such as mail.example.com"),
  port: z.int().min(1).max(65_535),
  secure: z.boolean().optional().describe("TLS from the start, as on ports 993 and 465. Otherwise STARTTLS is used."),
  user: text(254).optional(),
  password: secret.optional().describe("It is never shown. Left out, it stays, unless the host or the user changes."),
});
export type MailServer = z.infer<typeof mailServer>;

const imapServer = mailServer.extend({ user: text(254), folder: text(255).default("INBOX") });
export type ImapServer = z.infer<typeof imapServer>;

const oauthClient = z.object({
  provider: z.enum(["google", "microsoft"]),
  clientId: text(255),
  clientSecret: secret.optional(),
  tenant: z
    .string()
    .trim()
    .regex(/^[\w-][\w.-]{0,99}$/, "must be a directory id or a domain")
    .optional(),
});
export type OauthClient = z.infer<typeof oauthClient>;

export const mailboxEdit = z.object({
  address: email.optional(),
  name: name.nullish().describe("The sender's name. Null for the application's."),
  signature: z.string().trim().max(2000).optional().describe("Plain text, with the variables of canned replies."),
  imap: imapServer.nullish().describe("Without it, mail arrives only by `POST /mailboxes/:id/mail`."),
  smtp: mailServer.nullish().describe("Without it, replies leave by the server's own."),
  oauth: oauthClient.nullish().describe("In place of passwords."),
  since: moment.optional().describe("Also take the mail that has arrived since then."),
});
export type MailboxEdit = z.infer<typeof mailboxEdit>;

export const newMailbox = mailboxEdit.extend({ applicationId: id, address: email });
export type NewMailbox = z.infer<typeof newMailbox>;

export const mailbox = z
  .object({
    id,
    applicationId: id,
    address: z.string(),
    name: z.string().nullable(),
    signature: z.string(),
    imap: imapServer.omit({ password: true }).nullable(),
    smtp: mailServer.omit({ password: true }).nullable(),
    oauth: oauthClient.omit({ clientSecret: true }).extend({ connected: z.boolean() }).nullable(),
    lastFetchAt: timestamp.nullable().describe("The last good fetch or delivery."),
    failingSince: timestamp.nullable(),
    error: z.string().nullable(),
    createdAt: timestamp,
  })
  .meta({ id: "Mailbox" });
export type Mailbox = z.infer<typeof mailbox>;

export const mailboxCheck = z.object({
  step: z.enum(["imap", "smtp", "arrival"]),
  problem: z.enum(["host", "tls", "password", "folder", "sender", "other"]).nullable().describe("Null if it worked."),
  message: z.string(),
});
export type MailboxCheck = z.infer<typeof mailboxCheck>;
export type MailProblem = NonNullable<MailboxCheck["problem"]>;

export const takenMail = z.object({
  conversationId: id.nullable().describe("Null for Porch's own mail coming back."),
  messageId: id.nullable(),
  automatic: z.boolean(),
});
export type TakenMail = z.infer<typeof takenMail>;

export const setAsideMail = z.object({
  id,
  sender: z.string().nullable(),
  cause: z.string(),
  size: z.int(),
  createdAt: timestamp,
});
export type SetAsideMail = z.infer<typeof setAsideMail>;

export const newMailConversation = z.object({ mailboxId: id, contactId: id, subject: text(500) });

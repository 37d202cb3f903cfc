import { blob, index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { ImapServer, MailServer, OauthClient } from "../../protocol/mail";
import { applications, organizations } from "./accounts";
import { conversations } from "./conversations";
import { messages } from "./messages";

/** Where in an IMAP folder Porch has got to. */
export interface ImapPosition {
  uidValidity: string;
  lastUid: number;
  /** Mail up to this uid was there before Porch looked, and is taken only if it arrived after `takeFrom`. */
  oldUpTo: number;
}

const addresses = () => text({ mode: "json" }).$type<string[]>().notNull();

export const mailboxes = sqliteTable(
  "mailboxes",
  {
    id: text().primaryKey(),
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    applicationId: text()
      .notNull()
      .references(() => applications.id),
    address: text().notNull(),
    name: text(),
    signature: text().notNull().default(""),
    tokenHash: text().notNull(),
    imap: text({ mode: "json" }).$type<ImapServer>(),
    smtp: text({ mode: "json" }).$type<MailServer>(),
    oauth: text({ mode: "json" }).$type<OauthClient>(),
    refreshToken: text(),
    takeFrom: text(),
    position: text({ mode: "json" }).$type<ImapPosition>(),
    lastFetchAt: text(),
    failingSince: text(),
    error: text(),
    /** Admins have been emailed about the present failure. */
    reported: integer({ mode: "boolean" }).notNull().default(false),
    createdAt: text().notNull(),
  },
  (table) => [uniqueIndex("mailboxes_once_each").on(table.organizationId, table.address)],
);

const mailboxId = () =>
  text()
    .notNull()
    .references(() => mailboxes.id, { onDelete: "cascade" });

/** What a message that came or goes by email has beside its text. */
export const mails = sqliteTable(
  "mails",
  {
    messageSeq: integer()
      .primaryKey()
      .references(() => messages.seq, { onDelete: "cascade" }),
    /** While it is `sending`, the mail server may have it already. */
    status: text({ enum: ["received", "waiting", "sending", "sent", "failed"] }).notNull(),
    error: text(),
    automatic: integer({ mode: "boolean" }).notNull(),
    from: text().notNull(),
    to: addresses(),
    cc: addresses(),
    subject: text().notNull(),
    /** Of a reply: the ids that it refers to, the one that it answers last. */
    answers: addresses(),
    originalId: text(),
    truncated: integer({ mode: "boolean" }).notNull(),
    html: text(),
    quotedText: text().notNull(),
    /** Of a reply that reached only some: those who get it when it is sent again. */
    undelivered: text({ mode: "json" }).$type<string[]>(),
  },
  (table) => [index("mails_by_sender").on(table.from)],
);

/** How a conversation goes on by email. */
export const mailThreads = sqliteTable("mail_threads", {
  conversationId: text()
    .primaryKey()
    .references(() => conversations.id, { onDelete: "cascade" }),
  mailboxId: text().references(() => mailboxes.id, { onDelete: "set null" }),
  to: addresses(),
  cc: addresses(),
  /** Everyone who has written or been written to. Only their mail can join it. */
  participants: addresses(),
  subject: text().notNull(),
  answers: addresses(),
  mayAutoReply: integer({ mode: "boolean" }).notNull(),
});

/** The Message-IDs that were received or sent. Anyone can reuse one, so several conversations may have it. */
export const mailIds = sqliteTable(
  "mail_ids",
  {
    value: text().notNull(),
    conversationId: text()
      .notNull()
      .references(() => conversations.id, { onDelete: "cascade" }),
    isOurs: integer({ mode: "boolean" }).notNull(),
    /** The reply that a bounce of it marks. */
    messageId: text(),
  },
  (table) => [
    primaryKey({ columns: [table.value, table.conversationId] }),
    index("mail_ids_by_conversation").on(table.conversationId),
  ],
);

/** Stores each mail once. It holds hashes alone and outlives erasure, so that no later fetch brings erased mail back. */
export const mailFingerprints = sqliteTable(
  "mail_fingerprints",
  { mailboxId: mailboxId(), fingerprint: text().notNull(), messageId: text() },
  (table) => [primaryKey({ columns: [table.mailboxId, table.fingerprint] })],
);

export const setAsideMails = sqliteTable(
  "set_aside_mails",
  {
    id: text().primaryKey(),
    mailboxId: mailboxId(),
    /** Of `start`, so that a retry is listed once. */
    hash: text().notNull(),
    sender: text(),
    cause: text().notNull(),
    size: integer().notNull(),
    createdAt: text().notNull(),
    start: blob({ mode: "buffer" }).notNull(),
  },
  (table) => [
    uniqueIndex("set_aside_once_each").on(table.mailboxId, table.hash),
    index("set_aside_by_sender").on(table.sender),
  ],
);

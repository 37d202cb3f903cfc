import { isNotNull, sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { WebhookEvent } from "../../protocol/webhook-events";
import { organizations } from "./accounts";
import { conversations } from "./conversations";

export const webhooks = sqliteTable("webhooks", {
  id: text().primaryKey(),
  organizationId: text()
    .notNull()
    .references(() => organizations.id),
  url: text().notNull(),
  events: text({ mode: "json" }).$type<WebhookEvent[]>().notNull(),
  secret: text().notNull(),
  enabled: integer({ mode: "boolean" }).notNull(),
  /** The last change before it was added or resumed. It is told only of later ones. */
  sinceSeq: integer().notNull(),
  createdAt: text().notNull(),
});

/**
 * What waits to be sent, and the log of what has been. A row about a conversation holds no content: that is read at
 * the moment of sending, so whatever was deleted meanwhile does not leave.
 */
export const outbox = sqliteTable(
  "outbox",
  {
    seq: integer().primaryKey(),
    /** The same in every attempt, so that the receiver can tell a repeat. */
    id: text().notNull().unique(),
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    /** A key of `DELIVERY_KINDS`. */
    kind: text().notNull(),
    webhookId: text().references(() => webhooks.id, { onDelete: "cascade" }),
    conversationId: text().references(() => conversations.id, { onDelete: "cascade" }),
    /** The change that a webhook is told of. */
    changeSeq: integer(),
    recipient: text(),
    status: text({ enum: ["pending", "delivered", "failed", "skipped"] }).notNull(),
    attempts: integer().notNull().default(0),
    dueAt: text().notNull(),
    lastAttemptAt: text(),
    responseStatus: integer(),
    error: text(),
    createdAt: text().notNull(),
    subject: text(),
    /** An invite's or a password reset's text, until it has been delivered. */
    text: text(),
  },
  (table) => [
    index("outbox_due").on(table.webhookId, table.dueAt).where(sql`status = 'pending'`),
    index("outbox_by_receiver").on(table.webhookId, table.organizationId),
    index("outbox_by_conversation").on(table.conversationId, table.kind),
    index("outbox_by_recipient").on(table.recipient, table.lastAttemptAt).where(isNotNull(table.recipient)),
    index("outbox_by_age").on(table.createdAt),
  ],
);

/** Places in `changes`: how far the outbox has read, and where email was turned on. */
export const outboxMarks = sqliteTable("outbox_marks", {
  name: text({ enum: ["read", "email-since"] }).primaryKey(),
  seq: integer().notNull(),
});

/** The last reply that was emailed to the visitor. None is emailed twice. */
export const emailedReplies = sqliteTable("emailed_replies", {
  conversationId: text()
    .primaryKey()
    .references(() => conversations.id, { onDelete: "cascade" }),
  throughSeq: integer().notNull(),
});

/** Addresses that asked for no more email. They belong to no visitor, so that a new visitor cannot start it again. */
export const emailOptOuts = sqliteTable(
  "email_opt_outs",
  {
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    /** A keyed hash of the address. */
    fingerprint: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.organizationId, table.fingerprint] })],
);

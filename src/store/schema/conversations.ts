import { sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import { applications, organizations, users } from "./accounts";
import { contacts } from "./contacts";

/** Support conversations, which have a visitor, and team chats, which have members instead. */
export const conversations = sqliteTable(
  "conversations",
  {
    /** What messages are indexed by: a tenth the size of `id`, so a send touches fewer pages. Never leaves the server. */
    key: integer().primaryKey(),
    id: text().notNull().unique(),
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    /** A team chat has no lifecycle: its status is always `team`, which keeps it out of every queue. */
    status: text({ enum: ["pending", "active", "closed", "team"] }).notNull(),
    applicationId: text().references(() => applications.id),
    visitorId: text(),
    idempotencyKey: text(),
    /** A team chat's name. */
    subject: text(),
    assignedTo: text().references(() => users.id),
    assignedAt: text(),
    /** The latest change that the visitor can see. Lists are ordered by it. */
    activitySeq: integer().notNull(),
    /** The latest reply or resolution: what the visitor wrote before it is no longer unread for staff. */
    answeredSeq: integer().notNull().default(0),
    /** When the visitor's oldest unanswered message was sent. */
    waitingSince: text(),
    firstResponseAt: text(),
    firstResponseBy: text(),
    resolvedAt: text(),
    resolvedBy: text(),
    createdAt: text().notNull(),
    updatedAt: text().notNull(),
    /** Kept by triggers. A team chat is in none. */
    lane: integer(),
    contactId: text().references(() => contacts.id),
    /** The signed id under which it was begun. Other browsers with that id read it, where history is shared. */
    signedId: text(),
    channel: text({ enum: ["chat", "email"] })
      .notNull()
      .default("chat"),
    priority: text({ enum: ["low", "high", "urgent"] }),
    teamId: text(),
    snoozedUntil: text(),
    handledBy: text({ enum: ["staff", "bot"] })
      .notNull()
      .default("staff"),
    /** The bot that has it, or had it before a handover. */
    botId: text(),
    /** A rule wants the visitor asked for an email address. */
    asksForEmail: integer({ mode: "boolean" }).notNull().default(false),
    reopenings: integer().notNull().default(0),
    /** When the reply target runs out for the wait that began at `waitingSince`. */
    dueAt: text(),
    targetsMet: integer().notNull().default(0),
    targetsMissed: integer().notNull().default(0),
    /** Kept by triggers. It sorts the longest wait first, and then those who are not waiting, by age. */
    waitRank: integer(),
    /** Staff's replies leave as email. In a chat, that holds from the customer's email until they next use the widget. */
    repliesByEmail: integer({ mode: "boolean" }).notNull().default(false),
    /** It was resolved from the start, to hold a bounce or the like, and reports leave it out. */
    isFiled: integer({ mode: "boolean" }).notNull().default(false),
  },
  (table) => [
    uniqueIndex("conversations_by_visitor").on(table.visitorId, table.applicationId, table.idempotencyKey),
    index("conversations_by_contact").on(table.contactId),
    index("conversations_by_signed_id").on(table.signedId, table.applicationId).where(sql`signed_id is not null`),
    index("conversations_by_lane").on(table.lane, table.activitySeq),
    index("conversations_by_wait").on(table.lane, table.waitRank),
    index("conversations_snoozed").on(table.snoozedUntil).where(sql`snoozed_until is not null`),
    index("conversations_with_bots").on(table.botId).where(sql`handled_by = 'bot' and status = 'pending'`),
    index("conversations_begun_with_bots").on(table.organizationId, table.createdAt).where(sql`bot_id is not null`),
    index("conversations_by_status").on(table.organizationId, table.status),
    index("conversations_by_assignee").on(table.assignedTo, table.status),
    index("conversations_by_age").on(table.organizationId, table.createdAt),
  ],
);

/**
 * A lane holds the conversations that are alike in all that the queue can be filtered by. A filter picks lanes, reads
 * the top of each and adds up their counts, so no view slows down as history grows. Kept by triggers.
 */
export const lanes = sqliteTable(
  "lanes",
  {
    key: integer().primaryKey(),
    organizationId: text().notNull(),
    status: text({ enum: ["pending", "active", "closed"] }).notNull(),
    applicationId: text().notNull(),
    /** Empty for nobody, as `priority` and `teamId` are for none. */
    assignedTo: text().notNull(),
    count: integer().notNull(),
    channel: text().notNull().default("chat"),
    priority: text().notNull().default(""),
    teamId: text().notNull().default(""),
    snoozed: integer({ mode: "boolean" }).notNull().default(false),
    handledBy: text().notNull().default("staff"),
  },
  (table) => [
    uniqueIndex("lanes_once_each").on(
      table.organizationId,
      table.status,
      table.applicationId,
      table.assignedTo,
      table.channel,
      table.priority,
      table.teamId,
      table.snoozed,
      table.handledBy,
    ),
  ],
);

/** Where the visitor was when they last wrote, as their browser says. */
export const conversationContexts = sqliteTable("conversation_contexts", {
  conversationId: text()
    .primaryKey()
    .references(() => conversations.id, { onDelete: "cascade" }),
  page: text(),
  referrer: text(),
  browser: text(),
  language: text(),
  timeZone: text(),
});

export const members = sqliteTable(
  "members",
  {
    conversationId: text()
      .notNull()
      .references(() => conversations.id, { onDelete: "cascade" }),
    userId: text()
      .notNull()
      .references(() => users.id),
    joinedAt: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.conversationId, table.userId] }), index("members_by_user").on(table.userId)],
);

export const readPositions = sqliteTable(
  "read_positions",
  {
    conversationId: text()
      .notNull()
      .references(() => conversations.id, { onDelete: "cascade" }),
    /** A visitor or a user. */
    readerId: text().notNull(),
    messageId: text().notNull(),
    messageSeq: integer().notNull(),
  },
  (table) => [primaryKey({ columns: [table.conversationId, table.readerId] })],
);

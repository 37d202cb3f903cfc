import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { EventType } from "../../protocol/queue";
import type { Rule } from "../../protocol/rules";
import { credentials, organizations, users } from "./accounts";
import { conversations } from "./conversations";
import { messages } from "./messages";

const conversationId = () =>
  text()
    .notNull()
    .references(() => conversations.id, { onDelete: "cascade" });
const userId = () =>
  text()
    .notNull()
    .references(() => users.id);
const organizationId = () =>
  text()
    .notNull()
    .references(() => organizations.id);

/** What was done to a conversation, and by whom. Only staff see these. */
export const conversationEvents = sqliteTable(
  "conversation_events",
  {
    key: integer().primaryKey(),
    conversationId: conversationId(),
    /** The latest change at the time, by which a follower of `changes` finds it. */
    changeSeq: integer().notNull(),
    type: text().$type<EventType>().notNull(),
    userId: text(),
    /** The name of the rule or bot that did it, as it was then. */
    automaticBy: text(),
    detail: text(),
    createdAt: text().notNull(),
  },
  (table) => [index("conversation_events_in_order").on(table.conversationId, table.changeSeq)],
);

/** Conversations that someone has marked as unread for themselves. */
export const unreadMarks = sqliteTable(
  "unread_marks",
  { conversationId: conversationId(), userId: userId() },
  (table) => [primaryKey({ columns: [table.conversationId, table.userId] })],
);

export const mentions = sqliteTable(
  "mentions",
  {
    userId: userId(),
    messageSeq: integer()
      .notNull()
      .references(() => messages.seq, { onDelete: "cascade" }),
  },
  (table) => [
    primaryKey({ columns: [table.userId, table.messageSeq] }),
    index("mentions_by_message").on(table.messageSeq),
  ],
);

export const teams = sqliteTable(
  "teams",
  { id: text().primaryKey(), organizationId: organizationId(), name: text().notNull() },
  (table) => [index("teams_by_organization").on(table.organizationId)],
);

export const teamMembers = sqliteTable(
  "team_members",
  {
    teamId: text()
      .notNull()
      .references(() => teams.id, { onDelete: "cascade" }),
    userId: userId(),
  },
  (table) => [primaryKey({ columns: [table.teamId, table.userId] })],
);

export const savedViews = sqliteTable(
  "saved_views",
  { id: text().primaryKey(), userId: userId(), name: text().notNull(), query: text().notNull() },
  (table) => [index("saved_views_by_user").on(table.userId)],
);

export const rules = sqliteTable(
  "rules",
  {
    id: text().primaryKey(),
    organizationId: organizationId(),
    position: integer().notNull(),
    name: text().notNull(),
    enabled: integer({ mode: "boolean" }).notNull(),
    trigger: text({ mode: "json" }).$type<Rule["trigger"]>().notNull(),
    conditions: text({ mode: "json" }).$type<Rule["conditions"]>().notNull(),
    actions: text({ mode: "json" }).$type<Rule["actions"]>().notNull(),
  },
  (table) => [index("rules_in_order").on(table.organizationId, table.position)],
);

/** The occasion on which a rule last acted in a conversation, so that it acts once on each. */
export const ruleRuns = sqliteTable(
  "rule_runs",
  { conversationId: conversationId(), ruleId: text().notNull(), occasion: text().notNull() },
  (table) => [primaryKey({ columns: [table.conversationId, table.ruleId] })],
);

/** A browser that takes pushes. It ends with the sign-in or token that added it. */
export const pushSubscriptions = sqliteTable(
  "push_subscriptions",
  {
    id: text().primaryKey(),
    userId: userId(),
    credentialId: text()
      .notNull()
      .references(() => credentials.id, { onDelete: "cascade" }),
    endpoint: text().notNull().unique(),
    p256dh: text().notNull(),
    auth: text().notNull(),
    /** The last change before it was added. */
    sinceSeq: integer().notNull(),
  },
  (table) => [
    index("push_subscriptions_by_user").on(table.userId),
    index("push_subscriptions_by_credential").on(table.credentialId),
  ],
);

import { integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { applications, organizations, users } from "./accounts";

/** What the assistant is told about an application. */
export const assistantGuidance = sqliteTable("assistant_guidance", {
  applicationId: text()
    .primaryKey()
    .references(() => applications.id, { onDelete: "cascade" }),
  instructions: text().notNull(),
  facts: text().notNull(),
  answersVisitors: text({ enum: ["never", "away", "always"] })
    .notNull()
    .default("never"),
});

/** Counts alone: nothing that was asked or answered. */
export const assistantUsage = sqliteTable(
  "assistant_usage",
  {
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    /** In UTC, as 2026-01-31. */
    day: text().notNull(),
    userId: text()
      .notNull()
      .references(() => users.id),
    task: text({ enum: ["reply", "improve", "mention", "visitor", "trial", "embedding"] }).notNull(),
    requests: integer().notNull().default(0),
    failures: integer().notNull().default(0),
    inputTokens: integer().notNull().default(0),
    outputTokens: integer().notNull().default(0),
  },
  (table) => [primaryKey({ columns: [table.organizationId, table.day, table.userId, table.task] })],
);

/** One row: every mention up to this change has had its answer. */
export const assistantProgress = sqliteTable("assistant_progress", {
  id: integer().primaryKey(),
  seq: integer().notNull(),
});

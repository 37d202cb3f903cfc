import { index, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { organizations } from "./accounts";

export const cannedReplies = sqliteTable(
  "canned_replies",
  {
    id: text().primaryKey(),
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    shortcut: text().notNull(),
    createdAt: text().notNull(),
    contentFormat: text({ enum: ["plain", "lexical"] }).notNull(),
    /** Rich text as plain text; null for a plain reply. */
    contentText: text(),
    content: text().notNull(),
  },
  (table) => [index("canned_replies_by_organization").on(table.organizationId)],
);

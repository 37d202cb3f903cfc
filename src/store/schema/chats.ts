import { index, integer, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import { users } from "./accounts";
import { messages } from "./messages";

export const documents = sqliteTable(
  "documents",
  {
    id: text().primaryKey(),
    messageId: text()
      .notNull()
      .references(() => messages.id, { onDelete: "cascade" }),
    name: text().notNull(),
    extension: text().notNull(),
    uploadStatus: text({ enum: ["uploading", "uploaded"] }).notNull(),
    /** In bytes, once uploaded. */
    size: integer(),
    createdAt: text().notNull(),
  },
  (table) => [index("documents_by_message").on(table.messageId)],
);

export const reactions = sqliteTable(
  "reactions",
  {
    id: text().primaryKey(),
    messageId: text()
      .notNull()
      .references(() => messages.id, { onDelete: "cascade" }),
    userId: text()
      .notNull()
      .references(() => users.id),
    emoji: text().notNull(),
    createdAt: text().notNull(),
  },
  (table) => [uniqueIndex("reactions_once_each").on(table.messageId, table.userId, table.emoji)],
);

import { index, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import { users } from "./accounts";
import { messages } from "./messages";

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

export const bookmarks = sqliteTable(
  "bookmarks",
  {
    /** Version 7, so that ids are in the order of bookmarking. */
    id: text().primaryKey(),
    messageId: text()
      .notNull()
      .references(() => messages.id, { onDelete: "cascade" }),
    userId: text()
      .notNull()
      .references(() => users.id),
    createdAt: text().notNull(),
  },
  (table) => [
    uniqueIndex("bookmarks_once_each").on(table.messageId, table.userId),
    index("bookmarks_by_user").on(table.userId, table.id),
  ],
);

/** What staff thought of the assistant's messages. */
export const feedbacks = sqliteTable(
  "feedbacks",
  {
    id: text().primaryKey(),
    messageId: text()
      .notNull()
      .references(() => messages.id, { onDelete: "cascade" }),
    userId: text()
      .notNull()
      .references(() => users.id),
    rating: text({ enum: ["up", "down"] }).notNull(),
    comment: text(),
    createdAt: text().notNull(),
  },
  (table) => [uniqueIndex("feedbacks_once_each").on(table.messageId, table.userId)],
);

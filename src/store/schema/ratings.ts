import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { conversations } from "./conversations";

export const ratings = sqliteTable("ratings", {
  conversationId: text()
    .primaryKey()
    .references(() => conversations.id, { onDelete: "cascade" }),
  score: integer().notNull(),
  createdAt: text().notNull(),
  comment: text(),
});

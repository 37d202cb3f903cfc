import { isNotNull } from "drizzle-orm";
import { index, integer, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import { conversations } from "./conversations";

export const messages = sqliteTable(
  "messages",
  {
    /** The number of the change that made it, and so its place in the conversation. */
    seq: integer().primaryKey(),
    id: text().notNull().unique(),
    conversationId: text()
      .notNull()
      .references(() => conversations.id, { onDelete: "cascade" }),
    senderId: text().notNull(),
    senderName: text().notNull(),
    senderRole: text({ enum: ["visitor", "operator", "assistant"] }).notNull(),
    clientMessageId: text(),
    private: integer({ mode: "boolean" }).notNull(),
    parentMessageId: text(),
    documentCount: integer().notNull(),
    createdAt: text().notNull(),
    editedAt: text(),
    /** A deleted message keeps its row, emptied, because clients may hold its id as their cursor. */
    deletedAt: text(),
    // The content comes last, so that reading the columns above never follows overflow pages.
    contentFormat: text({ enum: ["plain", "lexical"] }).notNull(),
    /** Rich text as plain text; null for a plain message. */
    contentText: text(),
    contentHtml: text(),
    content: text().notNull(),
  },
  (table) => [
    index("messages_by_conversation").on(table.conversationId),
    uniqueIndex("messages_sent_once")
      .on(table.conversationId, table.clientMessageId, table.senderId)
      .where(isNotNull(table.clientMessageId)),
    index("messages_by_parent").on(table.parentMessageId).where(isNotNull(table.parentMessageId)),
  ],
);

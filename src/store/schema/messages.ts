import { eq, isNotNull, type Placeholder, type SQL, sql } from "drizzle-orm";
import { index, integer, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import { conversations } from "./conversations";

export const messages = sqliteTable(
  "messages",
  {
    /** The number of the change that made it, and so its place in the conversation. */
    seq: integer().primaryKey(),
    id: text().notNull().unique(),
    conversationKey: integer()
      .notNull()
      .references(() => conversations.key, { onDelete: "cascade" }),
    /** Not indexed: to find a conversation's messages, use `inConversation`. */
    conversationId: text().notNull(),
    senderId: text().notNull(),
    senderName: text().notNull(),
    senderRole: text({ enum: ["visitor", "operator", "assistant"] }).notNull(),
    clientMessageId: text(),
    /** Of `clientMessageId`, to find a repeat by. The id itself would take nine times the room in an index. */
    clientMessageHash: integer(),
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
    /** Of the send as it first arrived, which edits leave alone. Null in messages from before release 0.2. */
    sendHash: integer(),
    /** Set if it has a row in `mails`. */
    mail: text({ enum: ["in", "out", "automatic"] }),
    /** A JSON list of the answers that a bot offers. */
    quickReplies: text(),
  },
  (table) => [
    index("messages_by_conversation").on(table.conversationKey, table.seq),
    uniqueIndex("messages_sent_once")
      .on(table.conversationKey, table.clientMessageHash, table.sendHash)
      .where(isNotNull(table.clientMessageHash)),
    index("messages_by_parent").on(table.parentMessageId).where(isNotNull(table.parentMessageId)),
  ],
);

/** The condition for one conversation's messages that uses their index. */
export function inConversation(id: string | Placeholder): SQL {
  return eq(messages.conversationKey, sql`(select key from conversations where id = ${id})`);
}

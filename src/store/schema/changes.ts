import { sql } from "drizzle-orm";
import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";

/**
 * Everything that has happened, in order. It holds ids, never content and never a visitor's id, so rows outlive
 * what they name and are never deleted: no number is used twice.
 */
export const changes = sqliteTable(
  "changes",
  {
    seq: integer().primaryKey(),
    type: text({
      enum: [
        "message:new",
        "message:edited",
        "message:deleted",
        "message:documents",
        "message:updated",
        "conversation:new",
        "conversation:accepted",
        "conversation:released",
        "conversation:resolved",
        "conversation:updated",
        "conversation:erased",
        "chat:updated",
      ],
    }).notNull(),
    conversationId: text().notNull(),
    messageId: text(),
    /** The staff member who took or resolved the conversation. */
    userId: text(),
    createdAt: text().notNull(),
    /** It is history from another product, of which the outbox tells nobody. */
    imported: integer({ mode: "boolean" }),
  },
  // New messages are replayed from their own table. Leaving them out spares every send a page write.
  (table) => [index("changes_by_conversation").on(table.conversationId).where(sql`type <> 'message:new'`)],
);

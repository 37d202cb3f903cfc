import { sql } from "drizzle-orm";
import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { messages } from "./messages";

/** The files that messages carry. The table, like the API, has its released name. */
export const files = sqliteTable(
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
    /** A mail as it arrived. It is backed up and erased as any file is, but is not listed, and is for staff alone. */
    isOriginal: integer({ mode: "boolean" }).notNull().default(false),
  },
  (table) => [
    index("documents_by_message").on(table.messageId),
    index("documents_awaited").on(table.createdAt).where(sql`upload_status = 'uploading'`),
  ],
);

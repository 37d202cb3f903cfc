import { blob, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** Public images, such as logos. They are small, so they live in the database. A changed picture gets a new id. */
export const pictures = sqliteTable("pictures", {
  id: text().primaryKey(),
  type: text().notNull(),
  createdAt: text().notNull(),
  bytes: blob({ mode: "buffer" }).notNull(),
});

import { blob, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** Public images, such as logos. They are small, so they live in the database. A changed picture gets a new id. */
export const pictures = sqliteTable("pictures", {
  id: text().primaryKey(),
  type: text().notNull(),
  /** Logos and photos are not, so no article can take one of those along when it goes. */
  isForArticles: integer({ mode: "boolean" }).notNull().default(false),
  createdAt: text().notNull(),
  bytes: blob({ mode: "buffer" }).notNull(),
});

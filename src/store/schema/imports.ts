import { primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** What an import has stored, and as what. It outlives erasure, so that a second run brings nothing erased back. */
export const importedRecords = sqliteTable(
  "imported_records",
  { source: text().notNull(), kind: text().notNull(), foreignId: text().notNull(), id: text().notNull() },
  (table) => [primaryKey({ columns: [table.source, table.kind, table.foreignId] })],
);

import { blob, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { organizations } from "./accounts";

/** An organization without a row keeps its conversations for ever. */
export const retentionPeriods = sqliteTable("retention_periods", {
  organizationId: text()
    .primaryKey()
    .references(() => organizations.id),
  days: integer().notNull(),
});

/** Written and emptied again, to learn whether a disk that refused a write has recovered. */
export const writeProbes = sqliteTable("write_probes", {
  bytes: blob({ mode: "buffer" }).notNull(),
});

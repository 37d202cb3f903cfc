import { sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { applications } from "./accounts";

export const visitors = sqliteTable(
  "visitors",
  {
    applicationId: text()
      .notNull()
      .references(() => applications.id),
    id: text().notNull(),
    name: text(),
    email: text(),
    externalId: text(),
    verified: integer({ mode: "boolean" }).notNull().default(false),
    metadata: text({ mode: "json" }).$type<Record<string, unknown>>(),
    /** Of the secret that came with the visitor's first request. It is never set or changed later. */
    secretHash: text(),
    createdAt: text().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.applicationId, table.id] }),
    index("visitors_by_email").on(table.email).where(sql`email is not null`),
    index("visitors_by_external_id").on(table.externalId).where(sql`external_id is not null`),
  ],
);

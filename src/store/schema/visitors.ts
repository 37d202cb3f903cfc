import { sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { applications } from "./accounts";
import { contacts } from "./contacts";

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
    /** Null until they start a conversation or say who they are. */
    contactId: text().references(() => contacts.id),
    /** The `externalId` that the site has signed. Unlike `verified`, it outlives an unsigned change of other details. */
    signedId: text(),
    /** A keyed hash of the network address from which they last started a conversation. */
    addressHash: text(),
  },
  (table) => [
    primaryKey({ columns: [table.applicationId, table.id] }),
    index("visitors_by_contact").on(table.contactId),
    index("visitors_by_email").on(table.email).where(sql`email is not null`),
    index("visitors_by_external_id").on(table.externalId).where(sql`external_id is not null`),
  ],
);

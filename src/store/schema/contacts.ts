import { sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { Attributes, Sources } from "../../protocol/contacts";
import { organizations } from "./accounts";

/** A person. Their browsers are visitors. */
export const contacts = sqliteTable(
  "contacts",
  {
    /** Their place in lists, and their row in `contact_texts`. */
    key: integer().primaryKey(),
    id: text().notNull().unique(),
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    name: text(),
    email: text(),
    phone: text(),
    externalId: text(),
    sources: text({ mode: "json" }).$type<Sources>().notNull().default({}),
    blocked: integer({ mode: "boolean" }).notNull().default(false),
    createdAt: text().notNull(),
    updatedAt: text().notNull(),
    attributes: text({ mode: "json" }).$type<Attributes>().notNull().default({}),
    notes: text(),
  },
  (table) => [
    index("contacts_by_organization").on(table.organizationId),
    index("contacts_known").on(table.organizationId).where(sql`coalesce(name, email, phone) is not null`),
    index("contacts_by_email").on(table.email).where(sql`email is not null`),
  ],
);

/** What finds one contact for certain: an id that a site signed, an address that mail came from, an id from before a merge. */
export const contactKeys = sqliteTable(
  "contact_keys",
  {
    kind: text({ enum: ["signed", "mail", "merged"] }).notNull(),
    /** The application of a signed id, and otherwise the organization. */
    scopeId: text().notNull(),
    value: text().notNull(),
    contactId: text()
      .notNull()
      .references(() => contacts.id, { onDelete: "cascade" }),
  },
  (table) => [
    primaryKey({ columns: [table.kind, table.scopeId, table.value] }),
    index("contact_keys_by_contact").on(table.contactId),
  ],
);

/** It names no contact, so that it outlives the erasure of whoever caused it. */
export const addressBlocks = sqliteTable(
  "address_blocks",
  {
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    addressHash: text().notNull(),
    until: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.organizationId, table.addressHash] })],
);

/** Rows that a migration could not add to a substring index, because only the server can fold their text. */
export const unindexed = sqliteTable(
  "unindexed",
  { kind: text({ enum: ["contact", "subject"] }).notNull(), key: integer().notNull() },
  (table) => [primaryKey({ columns: [table.kind, table.key] })],
);

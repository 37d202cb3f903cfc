import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { LanguageCode } from "../../protocol/languages";

export const organizations = sqliteTable("organizations", {
  id: text().primaryKey(),
  name: text().notNull(),
  createdAt: text().notNull(),
  signInPolicy: text({ enum: ["any", "two_factor", "sso"] })
    .notNull()
    .default("any"),
});

export const applications = sqliteTable("applications", {
  id: text().primaryKey(),
  organizationId: text()
    .notNull()
    .references(() => organizations.id),
  name: text().notNull(),
  origins: text({ mode: "json" }).$type<string[]>().notNull(),
  sdkCompat: integer({ mode: "boolean" }).notNull(),
  identitySecret: text().notNull(),
  sharedHistory: integer({ mode: "boolean" }).notNull().default(false),
  logoId: text(),
  createdAt: text().notNull(),
  /** A deleted application keeps its row, so that its conversations stay readable. */
  deletedAt: text(),
});

export const apiKeys = sqliteTable("api_keys", {
  id: text().primaryKey(),
  applicationId: text()
    .notNull()
    .references(() => applications.id, { onDelete: "cascade" }),
  mode: text({ enum: ["live", "test"] }).notNull(),
  hash: text().notNull().unique(),
  /** The key's last four characters, to tell keys apart. */
  hint: text().notNull(),
  createdAt: text().notNull(),
});

/** Staff, and each organization's assistant. Someone removed keeps their row, so what they wrote keeps its author. */
export const users = sqliteTable("users", {
  id: text().primaryKey(),
  organizationId: text()
    .notNull()
    .references(() => organizations.id),
  name: text().notNull(),
  role: text({ enum: ["admin", "operator", "assistant"] }).notNull(),
  email: text().unique(),
  passwordHash: text(),
  createdAt: text().notNull(),
  removedAt: text(),
  photoId: text(),
  /** Of their inbox and their emails. Null leaves it to their browser. */
  language: text().$type<LanguageCode>(),
  /** The command line has let them past the organization's sign-in policy until then. */
  exemptUntil: text(),
});

/** A sign-in's cookie or a personal token. */
export const credentials = sqliteTable(
  "credentials",
  {
    id: text().primaryKey(),
    userId: text()
      .notNull()
      .references(() => users.id),
    kind: text({ enum: ["sign-in", "token"] }).notNull(),
    hash: text().notNull().unique(),
    /** A token's name, or the browser that signed in. */
    name: text().notNull(),
    createdAt: text().notNull(),
    lastUsedAt: text(),
    readOnly: integer({ mode: "boolean" }).notNull().default(false),
    expiresAt: text(),
    /** A sign-in by single sign-on, whose provider answers for the second factor. */
    bySso: integer({ mode: "boolean" }).notNull().default(false),
  },
  (table) => [index("credentials_by_user").on(table.userId)],
);

export const secondFactors = sqliteTable("second_factors", {
  userId: text()
    .primaryKey()
    .references(() => users.id),
  /** Base32, as authenticator apps take it. */
  secret: text().notNull(),
  /** Null until a first code has shown that the app holds the secret. */
  enabledAt: text(),
  /** The 30-second step of the last code accepted. */
  lastStep: integer().notNull(),
  recoveryHashes: text({ mode: "json" }).$type<string[]>().notNull(),
});

export const invites = sqliteTable("invites", {
  id: text().primaryKey(),
  organizationId: text()
    .notNull()
    .references(() => organizations.id),
  email: text().notNull(),
  role: text({ enum: ["admin", "operator"] }).notNull(),
  hash: text().notNull().unique(),
  invitedBy: text()
    .notNull()
    .references(() => users.id),
  expiresAt: text().notNull(),
});

export const passwordResets = sqliteTable("password_resets", {
  hash: text().primaryKey(),
  userId: text()
    .notNull()
    .references(() => users.id),
  expiresAt: text().notNull(),
});

/** Signing keys, made on first use. */
export const secrets = sqliteTable("secrets", {
  name: text().primaryKey(),
  value: text().notNull(),
});

/** Who someone is at the single sign-on provider. After their first sign-in, their email address no longer matters. */
export const ssoIdentities = sqliteTable(
  "sso_identities",
  {
    issuer: text().notNull(),
    subject: text().notNull(),
    userId: text()
      .notNull()
      .references(() => users.id),
  },
  (table) => [
    primaryKey({ columns: [table.issuer, table.subject] }),
    uniqueIndex("sso_identities_by_user").on(table.userId, table.issuer),
  ],
);

/** It names things by id alone, so it holds nothing that an erasure would have to remove. */
export const auditEntries = sqliteTable(
  "audit_entries",
  {
    seq: integer().primaryKey({ autoIncrement: true }),
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    action: text().notNull(),
    /** Null for the command line. */
    userId: text(),
    targetId: text(),
    detail: text(),
    createdAt: text().notNull(),
  },
  (table) => [index("audit_entries_by_organization").on(table.organizationId)],
);

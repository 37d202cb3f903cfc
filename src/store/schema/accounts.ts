import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";

export const organizations = sqliteTable("organizations", {
  id: text().primaryKey(),
  name: text().notNull(),
  createdAt: text().notNull(),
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

import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { OfficeHours } from "../../protocol/hours";
import { applications, users } from "./accounts";

/** An application with no row has no office hours and assigns nothing. */
export const availabilitySettings = sqliteTable("availability_settings", {
  applicationId: text()
    .primaryKey()
    .references(() => applications.id, { onDelete: "cascade" }),
  officeHours: text({ mode: "json" }).$type<OfficeHours>(),
  autoAssign: integer({ mode: "boolean" }).notNull().default(false),
  /** In minutes of office hours. */
  replyTarget: integer(),
});

export const staffAvailability = sqliteTable("staff_availability", {
  userId: text()
    .primaryKey()
    .references(() => users.id, { onDelete: "cascade" }),
  away: integer({ mode: "boolean" }).notNull().default(false),
  /** They count as online for as long as they can be pushed. */
  availableByPush: integer({ mode: "boolean" }).notNull().default(false),
  /** Their pushes may show who wrote what. */
  pushText: integer({ mode: "boolean" }).notNull().default(true),
  /** Highest for whoever was last handed a conversation, so that the equally busy take turns. */
  lastTurn: integer().notNull().default(0),
});

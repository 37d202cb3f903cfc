import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { PreChatForm } from "../../protocol/widget";
import { applications } from "./accounts";

/** An application without a row has the default look. */
export const widgetAppearances = sqliteTable("widget_appearances", {
  applicationId: text()
    .primaryKey()
    .references(() => applications.id, { onDelete: "cascade" }),
  color: text().notNull(),
  title: text(),
  greeting: text(),
  position: text({ enum: ["right", "left"] }).notNull(),
  sound: integer({ mode: "boolean" }).notNull().default(false),
  suggestArticles: integer({ mode: "boolean" }).notNull().default(false),
  form: text({ mode: "json" }).$type<PreChatForm>(),
});

import { index, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { organizations } from "./accounts";
import { conversations } from "./conversations";

export const labels = sqliteTable("labels", {
  id: text().primaryKey(),
  organizationId: text()
    .notNull()
    .references(() => organizations.id),
  name: text().notNull(),
  color: text().notNull(),
  createdAt: text().notNull(),
});

export const conversationLabels = sqliteTable(
  "conversation_labels",
  {
    conversationId: text()
      .notNull()
      .references(() => conversations.id, { onDelete: "cascade" }),
    labelId: text()
      .notNull()
      .references(() => labels.id, { onDelete: "cascade" }),
  },
  (table) => [
    primaryKey({ columns: [table.conversationId, table.labelId] }),
    index("conversation_labels_by_label").on(table.labelId),
  ],
);

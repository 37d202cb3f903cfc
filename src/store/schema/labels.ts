import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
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
    /** Triggers copy these three from the conversation, so that one label's queue is read straight from an index. */
    lane: integer(),
    activitySeq: integer(),
    waitRank: integer(),
  },
  (table) => [
    primaryKey({ columns: [table.conversationId, table.labelId] }),
    index("conversation_labels_by_label").on(table.labelId, table.lane, table.activitySeq),
    index("conversation_labels_by_wait").on(table.labelId, table.lane, table.waitRank),
  ],
);

/** How many of a lane's conversations have a label. Kept by triggers. */
export const labelCounts = sqliteTable(
  "label_counts",
  {
    labelId: text()
      .notNull()
      .references(() => labels.id, { onDelete: "cascade" }),
    lane: integer().notNull(),
    count: integer().notNull(),
  },
  (table) => [primaryKey({ columns: [table.labelId, table.lane] })],
);

import { prepared } from "../../store/database";
import { placeholders } from "../../store/placeholders";
import { changes } from "../../store/schema/changes";
import type { Core } from "../core";

export type Change = typeof changes.$inferSelect;
export type NewChange = Omit<typeof changes.$inferInsert, "seq">;

const insertChange = prepared((db) =>
  db.insert(changes).values(placeholders("type", "conversationId", "messageId", "userId", "createdAt")),
);

/** Inside a write: takes the next number of the one sequence. */
export function recordChange(core: Core, { type, conversationId, messageId, userId, createdAt }: NewChange): number {
  const row = { type, conversationId, messageId: messageId ?? null, userId: userId ?? null, createdAt };
  // Drizzle types `run` as void, but hands back what bun:sqlite gives it.
  return (insertChange(core.db).run(row) as unknown as { lastInsertRowid: number }).lastInsertRowid;
}

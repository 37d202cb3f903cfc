import { max } from "drizzle-orm";
import { prepared, type WritableDb } from "../../store/database";
import { direct } from "../../store/direct";
import { placeholders } from "../../store/placeholders";
import { changes } from "../../store/schema/changes";
import type { Transaction } from "../../store/writer";
import type { Core } from "../core";

export type Change = typeof changes.$inferSelect;
export type NewChange = Omit<typeof changes.$inferInsert, "seq">;

const insertChange = direct((db: WritableDb) =>
  db.insert(changes).values(placeholders("type", "conversationId", "messageId", "userId", "createdAt", "imported")),
);

/** Takes the next number of the one sequence. */
export function recordChange(
  core: Core,
  tx: Transaction,
  { type, conversationId, messageId, userId, createdAt }: NewChange,
): number {
  core.cache.changed(tx, conversationId, type);
  const row = {
    type,
    conversationId,
    messageId: messageId ?? null,
    userId: userId ?? null,
    createdAt,
    imported: core.isImporting ? 1 : null,
  };
  return Number(insertChange(tx.db).run(row).lastInsertRowid);
}

const latest = prepared((db) => db.select({ seq: max(changes.seq) }).from(changes));

/** The number of the newest change, or 0 before the first. */
export function latestSeq(core: Core): number {
  return latest(core.db).get()?.seq ?? 0;
}

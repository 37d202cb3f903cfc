import { Database } from "bun:sqlite";
import { existsSync } from "node:fs";
import { and, eq, gt, lte, sql } from "drizzle-orm";
import { changes } from "../../store/schema/changes";
import type { Core } from "../core";
import { BATCH } from "./catch-up";
import { readProgress } from "./index-file";

/** Whether the index may hold words that should be gone, or is far behind. It takes no thread to find out. */
export function hasUrgentBacklog(core: Core, file: string): boolean {
  if (!existsSync(file)) return false;
  const seq = followedUpTo(file);
  if (seq === undefined) return true;
  const exists = (...conditions: Parameters<typeof and>): boolean =>
    core.db
      .select({ seq: changes.seq })
      .from(changes)
      .where(and(...conditions))
      .get() !== undefined;
  const isRemoval = sql`${changes.type} in ('message:edited', 'message:deleted', 'conversation:erased')`;
  return exists(eq(changes.seq, seq + BATCH)) || exists(gt(changes.seq, seq), lte(changes.seq, seq + BATCH), isRemoval);
}

/** Undefined if the file cannot be read, which is for the indexing thread to deal with. */
function followedUpTo(file: string): number | undefined {
  try {
    using index = new Database(file, { readwrite: true });
    return readProgress(index).seq;
  } catch {
    return undefined;
  }
}

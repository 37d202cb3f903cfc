import { Database, SQLiteError } from "bun:sqlite";
import { join } from "node:path";

export interface Lock {
  release(): void;
}

/**
 * Takes the data folder's lock, or returns null while another process has it. It is an open SQLite transaction, which
 * the operating system lets go of when the process dies: a crash leaves nothing to clean up.
 */
export function tryLock(dataDir: string): Lock | null {
  const file = new Database(join(dataDir, "porch.lock"), { create: true });
  try {
    file.run("PRAGMA journal_mode = MEMORY");
    file.run("BEGIN EXCLUSIVE");
    return { release: () => file.close() };
  } catch (error) {
    file.close();
    if (error instanceof SQLiteError && error.code === "SQLITE_BUSY") return null;
    throw error;
  }
}

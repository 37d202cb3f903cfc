import { Database, SQLiteError } from "bun:sqlite";
import { join } from "node:path";

const LOCK_WAIT_MS = 2000;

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

/** Gives a server that is stopping, or a command that is migrating, a moment to let go. */
export async function waitForLock(dataDir: string, isNeedless = (): boolean => false): Promise<Lock | null> {
  const deadline = performance.now() + LOCK_WAIT_MS;
  for (;;) {
    const lock = tryLock(dataDir);
    if (lock || isNeedless() || performance.now() > deadline) return lock;
    await Bun.sleep(25);
  }
}

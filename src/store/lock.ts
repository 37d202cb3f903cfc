import { Database, SQLiteError } from "bun:sqlite";
import { existsSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { isDamage, isUnwritable } from "./damage";
import { databaseFile } from "./folder";

const LOCK_WAIT_MS = 2000;

/**
 * Takes the data folder's lock, giving a server that is stopping, or a command that is migrating, a moment to let go.
 * It is SQLite's lock on `porch.lock`, which the operating system releases when the process dies. Call this before
 * opening the database.
 */
export async function waitForLock(dataDir: string, isNeedless = (): boolean => false): Promise<Disposable | null> {
  const deadline = performance.now() + LOCK_WAIT_MS;
  for (;;) {
    const lock = tryLock(dataDir);
    if (lock || isNeedless() || performance.now() > deadline) return lock;
    await Bun.sleep(25);
  }
}

/** Every connection to a WAL database holds a shared lock on it, so this sees a server of any version. */
export function isDatabaseOpen(dataDir: string): boolean {
  if (!existsSync(databaseFile(dataDir))) return false;
  try {
    using database = new Database(databaseFile(dataDir), { readwrite: true });
    database.run("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE");
    return false;
  } catch (error) {
    // Any other fault is reported by whoever opens the database next.
    return isBusy(error);
  }
}

/**
 * A server may still hold an earlier `porch.lock` that was deleted or replaced. So a lock file counts only once it is
 * stamped with its own inode, and it is stamped only while nobody has the database open.
 */
function tryLock(dataDir: string): Disposable | null {
  const path = join(dataDir, "porch.lock");
  using held = new DisposableStack();
  const file = held.use(new Database(path, { create: true }));
  try {
    file.run("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE; PRAGMA locking_mode = EXCLUSIVE");
    const stamp = Number(statSync(path, { bigint: true }).ino % 0x7fff_ffffn) + 1;
    if (file.query("PRAGMA user_version").values()[0]?.[0] === stamp) return held.move();
    if (isDatabaseOpen(dataDir)) return null;
    tryToStamp(file, stamp);
    return held.move();
  } catch (error) {
    if (isDamage(error)) rmSync(path, { force: true });
    else if (!isBusy(error)) throw error;
    return null;
  }
}

/** A full disk must not stop a start. Without the stamp, the next start asks the database again. */
function tryToStamp(file: Database, stamp: number): void {
  try {
    file.run(`PRAGMA user_version = ${stamp}; COMMIT`);
  } catch (error) {
    if (!isUnwritable(error)) throw error;
  }
}

function isBusy(error: unknown): boolean {
  return error instanceof SQLiteError && error.code?.startsWith("SQLITE_BUSY") === true;
}

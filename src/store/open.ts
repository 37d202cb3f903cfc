import { existsSync } from "node:fs";
import { migrations } from "../../migrations";
import { Problem } from "../problem";
import { findDamage, isDamage, isUnwritable } from "./damage";
import { openDatabase, openReadOnly, type WritableDb } from "./database";
import { backupsFolder, databaseFile, preparePrivateFolder, restoreMarker, storedFileIds } from "./folder";
import { waitForLock } from "./lock";
import { schemaVersion } from "./migrate";
import { emptyWal } from "./scrub";
import { upgrade } from "./upgrade";
import type { SyncFile } from "./wal";
import { Wal } from "./wal";
import { Writer } from "./writer";

export interface Store {
  dataDir: string;
  db: WritableDb;
  writer: Writer;
  close(): void;
}

/** Reading a larger file through would hold up the start. Each backup and `porch doctor` read all of it. */
const CHECKED_AT_START_BYTES = 16 * 1024 * 1024;

/** A server holds the folder's lock for as long as it runs; a command takes it only to migrate. */
export async function openStore(dataDir: string, holder: "server" | "command", syncFile?: SyncFile): Promise<Store> {
  using opened = new DisposableStack();
  try {
    preparePrivateFolder(dataDir);
    using upgrading = holder === "command" ? await upgradeLock(dataDir) : null;
    const lock = upgrading ?? (holder === "server" ? opened.use(await serverLock(dataDir)) : null);
    requireNoRestoreUnderWay(dataDir);
    const db = opened.adopt(openDatabase(databaseFile(dataDir)), ({ $client }) => $client.close());
    requireSound(db, dataDir, holder);
    if (lock) upgrade(db.$client, dataDir, migrations);
    if (holder === "server") opened.defer(() => settle(db));
    const wal = holder === "server" ? takeOverSyncs(db, syncFile) : undefined;
    opened.defer(() => wal?.close());
    const writer = opened.adopt(new Writer(db, wal), (each) => each.close());
    const open = opened.move();
    return { dataDir, db, writer, close: () => open.dispose() };
  } catch (error) {
    throw explain(error, dataDir);
  }
}

export function damaged(dataDir: string, detail: string): Problem {
  return new Problem(
    `The database ${databaseFile(dataDir)} is damaged (${detail}). Bring back the latest backup with ` +
      `"porch restore FILE --force"; scheduled backups are in ${backupsFolder(dataDir)} unless you sent them elsewhere.`,
  );
}

/** Only on Linux, since elsewhere `fdatasync` may leave the data in the drive's cache. There SQLite goes on syncing. */
function takeOverSyncs(db: WritableDb, syncFile: SyncFile | undefined): Wal | undefined {
  if (process.platform !== "linux") return undefined;
  // After a failed sync, the WAL may hold pages that are only in memory. Copying them out writes them afresh.
  settle(db);
  return new Wal(db.$client, syncFile);
}

function explain(error: unknown, dataDir: string): unknown {
  if (isDamage(error)) return damaged(dataDir, error.message);
  if (!isUnwritable(error)) return error;
  return new Problem(
    `Porch cannot write to ${dataDir} (${error.message}). Check that it is a folder which this user owns, ` +
      "and that its disk is neither full nor read-only.",
  );
}

/** Leaves porch.db whole by itself, for whoever copies a stopped server's folder. */
function settle({ $client: client }: WritableDb): void {
  try {
    emptyWal(client);
  } catch {
    // On a full disk the WAL stays, and loses nothing.
  }
}

async function serverLock(dataDir: string): Promise<Disposable> {
  const lock = await waitForLock(dataDir);
  if (lock) return lock;
  throw new Problem(
    `Another Porch is already serving ${dataDir}, or a program has its porch.db open. ` +
      "Stop it first, or choose another folder with --data.",
  );
}

function requireNoRestoreUnderWay(dataDir: string): void {
  if (!existsSync(restoreMarker(dataDir))) return;
  throw new Problem(`A restore into ${dataDir} did not finish. Run "porch restore FILE --force" again.`);
}

function requireSound({ $client: client }: WritableDb, dataDir: string, holder: "server" | "command"): void {
  const version = schemaVersion(client);
  if (version > migrations.length) {
    throw new Problem(
      `The data in ${dataDir} was written by a newer Porch. Run that version or a later one, ` +
        'or bring back a backup from before the upgrade with "porch restore FILE --force".',
    );
  }
  if (version === 0 && storedFileIds(dataDir).length > 0) {
    throw damaged(dataDir, "it is empty, yet the folder holds documents");
  }
  const isSmall = Bun.file(databaseFile(dataDir)).size <= CHECKED_AT_START_BYTES;
  const damage = holder === "server" && isSmall && findDamage(client, "quick_check");
  if (damage) throw damaged(dataDir, damage);
}

/** Null if the data needs no upgrade, or another process has made it meanwhile. */
async function upgradeLock(dataDir: string): Promise<Disposable | null> {
  const isCurrent = (): boolean => {
    if (!existsSync(databaseFile(dataDir))) return false;
    using client = openReadOnly(databaseFile(dataDir)).$client;
    return schemaVersion(client) >= migrations.length;
  };
  if (isCurrent()) return null;
  const lock = await waitForLock(dataDir, isCurrent);
  if (lock || isCurrent()) return lock;
  throw new Problem(`An older Porch is serving ${dataDir}. Restart it with this version first.`);
}

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { migrations } from "../../migrations";
import { Problem } from "../problem";
import { type Db, openDatabase } from "./database";
import { type Lock, tryLock } from "./lock";
import { migrate, schemaVersion } from "./migrate";
import { Writer } from "./writer";

export interface Store {
  dataDir: string;
  db: Db;
  writer: Writer;
  close(): void;
}

const LOCK_WAIT_MS = 2000;

export function databaseFile(dataDir: string): string {
  return join(dataDir, "porch.db");
}

/** A server holds the folder's lock for as long as it runs; a command takes it only to migrate. */
export async function openStore(dataDir: string, holder: "server" | "command"): Promise<Store> {
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const lock = holder === "server" ? await waitForLock(dataDir) : null;
  if (holder === "server" && !lock) {
    throw new Problem(
      `Another Porch is already serving ${dataDir}. Stop it first, or choose another folder with --data.`,
    );
  }
  const db = openDatabase(databaseFile(dataDir));
  const writer = new Writer(db.$client);
  const close = (): void => {
    writer.close();
    db.$client.close();
    lock?.release();
  };
  try {
    await bringUpToDate(db, dataDir, lock);
  } catch (error) {
    close();
    throw error;
  }
  return { dataDir, db, writer, close };
}

async function bringUpToDate({ $client: client }: Db, dataDir: string, held: Lock | null): Promise<void> {
  if (schemaVersion(client) > migrations.length) {
    throw new Problem(`The data in ${dataDir} was written by a newer Porch. Run that version or a later one.`);
  }
  if (schemaVersion(client) === migrations.length) return;
  const lock = held ?? (await waitForLock(dataDir));
  if (lock) {
    try {
      migrate(client, migrations);
    } finally {
      if (!held) lock.release();
    }
  } else if (schemaVersion(client) < migrations.length) {
    throw new Problem(`An older Porch is serving ${dataDir}. Restart it with this version first.`);
  }
}

async function waitForLock(dataDir: string): Promise<Lock | null> {
  const deadline = performance.now() + LOCK_WAIT_MS;
  for (;;) {
    const lock = tryLock(dataDir);
    if (lock || performance.now() > deadline) return lock;
    await Bun.sleep(25);
  }
}

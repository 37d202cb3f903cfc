import type { Database } from "bun:sqlite";
import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Problem } from "../problem";
import { backupsFolder } from "./folder";
import { migrate, schemaVersion } from "./migrate";

/** The database as it was before the latest upgrade. */
export function snapshotFile(dataDir: string): string {
  return join(backupsFolder(dataDir), "before-upgrade.db");
}

/** Copies the database aside, then applies the missing migrations, all or none. Needs the folder's lock. */
export function upgrade(client: Database, dataDir: string, migrations: readonly string[]): void {
  const version = schemaVersion(client);
  if (version === 0) migrate(client, migrations);
  if (version === 0 || version >= migrations.length) return;

  const untouched = "The data is as it was, and the previous Porch executable still opens it";
  try {
    snapshot(client, dataDir);
  } catch (error) {
    throw new Problem(
      `The database could not be copied before upgrading (${(error as Error).message}). ${untouched}. ` +
        `Make room for a copy in ${backupsFolder(dataDir)}, then start again.`,
    );
  }
  try {
    migrate(client, migrations);
  } catch (error) {
    throw new Problem(
      `The upgrade of ${dataDir} failed (${(error as Error).message}). ${untouched}: go back to that one for now.`,
    );
  }
}

function snapshot(client: Database, dataDir: string): void {
  const partial = `${snapshotFile(dataDir)}.partial`;
  mkdirSync(backupsFolder(dataDir), { recursive: true, mode: 0o700 });
  rmSync(partial, { force: true });
  try {
    client.run("VACUUM INTO ?", [partial]);
    const descriptor = openSync(partial, "r+");
    fsyncSync(descriptor);
    closeSync(descriptor);
    renameSync(partial, snapshotFile(dataDir));
  } finally {
    rmSync(partial, { force: true });
  }
}

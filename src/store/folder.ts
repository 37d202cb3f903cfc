import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, statfsSync, statSync } from "node:fs";
import { join } from "node:path";

const OWN_NAMES =
  /^(porch\.|search\.db|(documents|uploads|backups|replaced|restoring|lost\+found)$|(serving|last-.*)\.json$)/;

export function databaseFile(dataDir: string): string {
  return join(dataDir, "porch.db");
}

/** Holds whole files only, each named by its document's id: nothing that a sender chose is ever part of a path. */
export function filesFolder(dataDir: string): string {
  return join(dataDir, "documents");
}

export function filePath(dataDir: string, id: string): string {
  return join(filesFolder(dataDir), id);
}

export function backupsFolder(dataDir: string): string {
  return join(dataDir, "backups");
}

/** Exists only while a restore swaps the data, so finding it later means that one was cut short. */
export function restoreMarker(dataDir: string): string {
  return join(dataDir, "porch.restoring");
}

/** Makes the folder, for its user alone. One that holds other things too, as `--data .` may, keeps its mode. */
export function preparePrivateFolder(dataDir: string): void {
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const { mode, uid } = statSync(dataDir);
  const isShared = (mode & 0o1000) !== 0 || !readdirSync(dataDir).every((name) => OWN_NAMES.test(name));
  if (mode & 0o077 && uid === process.getuid?.() && !isShared) chmodSync(dataDir, 0o700);
}

export function freeBytes(folder: string): number {
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize;
}

export function storedFileIds(dataDir: string): string[] {
  return existsSync(filesFolder(dataDir)) ? readdirSync(filesFolder(dataDir)) : [];
}

/** It follows the database, and builds itself again. */
export function removeSearchIndex(dataDir: string): void {
  for (const suffix of ["", "-wal", "-shm"]) rmSync(join(dataDir, `search.db${suffix}`), { force: true });
}

export function formatSize(bytes: number): string {
  const [divisor, unit] = bytes >= 2 ** 30 ? [2 ** 30, "GiB"] : bytes >= 2 ** 20 ? [2 ** 20, "MiB"] : [2 ** 10, "KiB"];
  return `${(bytes / divisor).toFixed(1)} ${unit}`;
}

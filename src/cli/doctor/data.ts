import type { Database } from "bun:sqlite";
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { migrations } from "../../../migrations";
import { countMessages, isWhole, uploadedFiles } from "../../store/backup/archive";
import { isS3 } from "../../store/backup/s3";
import { findDamage, isDamage } from "../../store/damage";
import { openReadOnly } from "../../store/database";
import { databaseFile, formatSize, freeBytes, restoreMarker } from "../../store/folder";
import { schemaVersion } from "../../store/migrate";
import { readStatus } from "../../store/status-files";
import { type Finding, fail, ok, warn } from "./finding";
import { checkMailboxes } from "./mailboxes";

const MIB = 1024 * 1024;
const DAY_MS = 24 * 3600 * 1000;
const RESTORE = 'Stop the server, then run "porch restore FILE --force" with the latest backup.';

/** Reads, and changes nothing. */
export function checkData(given: string): Finding[] {
  const dataDir = resolve(given);
  if (existsSync(restoreMarker(dataDir))) return [fail("Data", "A restore did not finish.", RESTORE)];
  if (!existsSync(databaseFile(dataDir))) {
    const fix = "Name its folder with --data, and run this as the user that owns it.";
    return [fail("Data", `No Porch data can be read in ${dataDir}.`, fix)];
  }
  return [checkFolder(dataDir), ...checkDatabase(dataDir), checkDisk(dataDir), checkBackup(dataDir)];
}

function checkFolder(dataDir: string): Finding {
  try {
    accessSync(databaseFile(dataDir), constants.W_OK);
  } catch {
    return fail("Folder", `${dataDir} cannot be written to.`, "Check who owns it, and that its disk is not read-only.");
  }
  if (process.platform !== "win32" && statSync(dataDir).mode & 0o077) {
    return warn("Folder", `Other users can look into ${dataDir}.`, `Run: chmod 700 ${dataDir}`);
  }
  const replaced = join(dataDir, "replaced");
  if (!existsSync(replaced)) return ok("Folder", `${dataDir} is private.`);
  return warn("Folder", "The data that a restore replaced is still kept.", `Once you are sure, delete ${replaced}.`);
}

function checkDatabase(dataDir: string): Finding[] {
  try {
    const db = openReadOnly(databaseFile(dataDir));
    using client = db.$client;
    const version = schemaVersion(client);
    if (version > migrations.length)
      return [fail("Database", "It is from a newer Porch.", "Run that version or a later one.")];
    const damage = version === 0 ? "it is empty" : findDamage(client, "integrity_check");
    if (damage) return [fail("Database", `It is damaged (${damage}).`, RESTORE)];
    const database =
      version < migrations.length
        ? warn("Database", "It is from an earlier Porch.", "Restart the server with this version, which upgrades it.")
        : ok("Database", `It is sound. Messages: ${countMessages(client)}.`);
    return [database, checkFiles(dataDir, client), ...(version === migrations.length ? checkMailboxes(db) : [])];
  } catch (error) {
    const fix = isDamage(error) ? RESTORE : "Check who owns it, and that its disk is neither full nor read-only.";
    return [fail("Database", `It cannot be read (${(error as Error).message}).`, fix)];
  }
}

function checkFiles(dataDir: string, client: Database): Finding {
  const sizes = uploadedFiles(client);
  const absent = [...sizes].filter(([id, size]) => !isWhole(dataDir, id, size));
  // One that the server deleted a moment ago is not lost.
  const stillNamed = uploadedFiles(client);
  const lost = absent.filter(([id]) => stillNamed.has(id)).length;
  if (lost === 0) return ok("Documents", `All are there: ${sizes.size}.`);
  const fix = `Copy them back from a backup: tar -xzf FILE -C ${dataDir} documents`;
  return fail("Documents", `Missing or cut short: ${lost} of ${sizes.size}.`, fix);
}

function checkDisk(dataDir: string): Finding {
  const free = freeBytes(dataDir);
  const message = `${formatSize(free)} is free.`;
  const fix = "Make room, keep fewer backups with --backup-keep, or send them elsewhere with --backup-to.";
  if (free < 50 * MIB) return fail("Disk", `Only ${message}`, fix);
  if (free < 500 * MIB + 2 * Bun.file(databaseFile(dataDir)).size) return warn("Disk", `Only ${message}`, fix);
  return ok("Disk", message);
}

function checkBackup(dataDir: string): Finding {
  const everyMs = readStatus(dataDir, "serving")?.backupEveryMs;
  const { failed, pruningFailed } = readStatus(dataDir, "last-scheduled-backup") ?? {};
  if (failed && everyMs) return fail("Backup", `The scheduled backup of ${failed.at} failed.`, failed.cause);

  const fix = `Run "porch backup FILE"${everyMs === 0 ? ", or schedule backups with --backup-every" : ""}.`;
  const backup = readStatus(dataDir, "last-backup");
  if (!backup)
    return warn("Backup", "None has been made yet.", everyMs ? "The running server will make one soon." : fix);
  const { at, location, bytes } = backup;
  if (Date.now() - Date.parse(at) > 2 * Math.max(everyMs ?? 0, DAY_MS)) {
    return fail("Backup", `The last one is from ${at}.`, fix);
  }
  if (pruningFailed && everyMs) return warn("Backup", `One was made at ${at}, but old ones remain.`, pruningFailed);
  if (isS3(location) || existsSync(location)) return ok("Backup", `${at}: ${location} (${formatSize(bytes)}).`);
  return warn("Backup", `The last one, ${location}, is no longer there.`, `Unless you moved it: ${fix}`);
}

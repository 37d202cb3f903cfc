import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export interface BackupRecord {
  at: string;
  location: string;
  bytes: number;
}

export interface Serving {
  url: string;
  publicUrl?: string;
  trustProxy: boolean;
  backupEveryMs: number;
}

/** What one process leaves for another to read. They are files, so that no restore brings back an old one. */
interface StatusFiles {
  serving: Serving;
  "last-scheduled-backup": { made?: BackupRecord; failed?: { at: string; cause: string } };
  /** Of either kind: the schedule runs the command too. */
  "last-backup": BackupRecord;
}

export function readStatus<Name extends keyof StatusFiles>(dataDir: string, name: Name): StatusFiles[Name] | undefined {
  try {
    return JSON.parse(readFileSync(join(dataDir, `${name}.json`), "utf8")) ?? undefined;
  } catch {
    return undefined;
  }
}

export function writeStatus<Name extends keyof StatusFiles>(
  dataDir: string,
  name: Name,
  status: StatusFiles[Name],
): void {
  try {
    writeFileSync(join(dataDir, `${name}.json`), JSON.stringify(status), { mode: 0o600 });
  } catch {
    // A full or read-only disk is reported by the health check, and must stop neither a start nor a backup.
  }
}

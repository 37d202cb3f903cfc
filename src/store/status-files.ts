import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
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
  domain?: string;
}

/** What one process leaves for another to read. They are files, so that no restore brings back an old one. */
export interface StatusFiles {
  serving: Serving;
  "last-scheduled-backup": { made?: BackupRecord; failed?: { at: string; cause: string }; pruningFailed?: string };
  /** Of either kind: the schedule runs the command too. */
  "last-backup": BackupRecord;
  "last-certificate": {
    domain: string;
    directory: string;
    expiresAt: string | null;
    failures: number;
    cause?: string;
    attemptedAt: string;
    nextAttemptAt: string;
  };
}

export function readStatus<Name extends keyof StatusFiles>(dataDir: string, name: Name): StatusFiles[Name] | undefined {
  try {
    return JSON.parse(readFileSync(join(dataDir, `${name}.json`), "utf8")) ?? undefined;
  } catch {
    return undefined;
  }
}

/** By a rename, which a full disk cannot leave half done, and which replaces a file that a command run as root left. */
export function writeStatus<Name extends keyof StatusFiles>(
  dataDir: string,
  name: Name,
  status: StatusFiles[Name],
): void {
  try {
    const partial = join(dataDir, `porch.${name}.partial`);
    rmSync(partial, { force: true });
    writeFileSync(partial, JSON.stringify(status), { mode: 0o600 });
    renameSync(partial, join(dataDir, `${name}.json`));
  } catch {
    // A full or read-only disk is reported by the health check, and must stop neither a start nor a backup.
  }
}

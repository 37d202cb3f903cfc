import { statSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { snapshotFile } from "../upgrade";
import type { Backup } from "./create";
import { isS3, S3Location, type S3Options } from "./s3";
import { spawnBackup } from "./spawn";

export interface Rotation {
  dataDir: string;
  /** A folder or an `s3://` prefix. */
  destination: string;
  keep: number;
  at: string;
  s3: S3Options;
  stopping: AbortSignal;
}

/** Only files named so are ever removed. The names sort by time. */
const SCHEDULED_NAME = /^porch-\d{8}T\d{6}Z\.tar\.gz$/;

/** Makes a dated backup and, only once that has succeeded, removes the oldest beyond `keep`. */
export async function rotateBackups({
  dataDir,
  destination,
  keep,
  at,
  s3,
  stopping,
}: Rotation): Promise<Backup | undefined> {
  const locate = (name: string): string => `${destination.replace(/\/+$/, "")}/${name}`;
  const newest = nameAt(at);
  const backup = await spawnBackup(dataDir, locate(newest), s3, stopping);
  if (!backup) return undefined;

  const names = isS3(destination) ? await new S3Location(destination, s3).list() : await readdir(destination);
  const earlier = names.filter((name) => SCHEDULED_NAME.test(name) && name !== newest);
  const expired = earlier
    .sort()
    .reverse()
    .slice(keep - 1);
  for (const name of expired) {
    if (isS3(destination)) await new S3Location(locate(name), s3).remove();
    else await rm(locate(name), { force: true });
  }
  if (expired[0]) await expireSnapshot(dataDir, expired[0]);
  return backup;
}

/** The copy from before an upgrade goes with the backups of its time, or it would keep erased data for ever. */
async function expireSnapshot(dataDir: string, expiredName: string): Promise<void> {
  const made = statSync(snapshotFile(dataDir), { throwIfNoEntry: false })?.mtime;
  if (made && nameAt(made.toISOString()) <= expiredName) await rm(snapshotFile(dataDir));
}

function nameAt(time: string): string {
  return `porch-${time.replace(/[-:]|\.\d+/g, "")}.tar.gz`;
}

import { statSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { snapshotFile } from "../upgrade";
import { isS3, S3Location, type S3Options } from "./s3";

export interface Rotation {
  dataDir: string;
  /** A folder or an `s3://` prefix. */
  destination: string;
  keep: number;
  /** The time of the backup that has just been made. */
  at: string;
  s3: S3Options;
  stopping: AbortSignal;
}

/** Only files named so are ever removed. The names sort by time. */
const SCHEDULED_NAME = /^porch-\d{8}T\d{6}Z\.tar\.gz$/;

export function datedName(time: string, suffix = ""): string {
  return `porch-${time.replace(/[-:]|\.\d+/g, "")}${suffix}.tar.gz`;
}

export function within(destination: string, name: string): string {
  return `${destination.replace(/\/+$/, "")}/${name}`;
}

/** Removes the oldest beyond `keep`. One that cannot be removed does not spare the others, and is thrown at the end. */
export async function pruneBackups({ dataDir, destination, keep, at, s3, stopping }: Rotation): Promise<void> {
  const inBucket = (location: string): S3Location => new S3Location(location, s3, stopping);
  const names = isS3(destination) ? await inBucket(destination).list() : await readdir(destination);
  const expired = names
    .filter((name) => SCHEDULED_NAME.test(name) && name !== datedName(at))
    .sort()
    .reverse()
    .slice(keep - 1);
  if (expired[0]) await expireSnapshot(dataDir, expired[0]);
  let failure: unknown;
  for (const location of expired.map((name) => within(destination, name))) {
    await (isS3(location) ? inBucket(location).remove() : rm(location, { force: true })).catch((error) => {
      failure ??= error;
    });
  }
  if (failure) throw failure;
}

/** The copy from before an upgrade goes with the backups of its time, or it would keep erased data for ever. */
async function expireSnapshot(dataDir: string, expiredName: string): Promise<void> {
  const made = statSync(snapshotFile(dataDir), { throwIfNoEntry: false })?.mtime;
  if (made && datedName(made.toISOString()) <= expiredName) await rm(snapshotFile(dataDir));
}

import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Problem } from "../../problem";
import { isDamage, isUnwritable } from "../damage";
import { backupsFolder, databaseFile } from "../folder";
import { damaged } from "../open";
import type { BackupRecord } from "../status-files";
import { isS3, S3Location, type S3Options } from "./s3";
import { type Progress, type Written, writeArchive } from "./write";

export type Backup = BackupRecord & Written;

const STAGE_PREFIX = ".porch-backup-";
const ABANDONED_AFTER_MS = 6 * 3600 * 1000;

/**
 * Backs up to a file or an `s3://` address. Nothing appears there until the archive is whole. A process that is about to
 * die disposes of `beforeDying`, which removes the working files and the uploaded parts.
 */
export async function createBackup(
  dataDir: string,
  location: string,
  s3: S3Options,
  progress?: Progress,
  beforeDying?: AsyncDisposableStack,
): Promise<Backup> {
  if (!existsSync(databaseFile(dataDir))) {
    throw new Problem(`There is no Porch data in ${resolve(dataDir)}. Name its folder with --data.`);
  }
  const stop = new AbortController();
  const bucket = isS3(location) ? new S3Location(location, s3, stop.signal) : undefined;
  const folder = bucket ? backupsFolder(dataDir) : dirname(location);
  using cleanup = new DisposableStack();
  try {
    if (!bucket) await requireReplaceable(location);
    const stage = cleanup.adopt(makeStage(folder), (path) =>
      rmSync(path, { recursive: true, force: true, maxRetries: 3 }),
    );
    beforeDying?.use(cleanup);
    const file = join(stage, "archive");
    const written = await writeArchive(dataDir, file, stage, progress);
    const bytes = statSync(file).size;
    if (bucket) {
      const uploading = bucket.upload(file);
      beforeDying?.defer(async () => {
        stop.abort();
        await Promise.allSettled([uploading]);
      });
      await uploading;
    } else renameSync(file, location);
    return { ...written, bytes, at: new Date().toISOString(), location: bucket ? location : resolve(location) };
  } catch (error) {
    if (isDamage(error)) throw damaged(dataDir, error.message);
    if (!isUnwritable(error)) throw error;
    throw new Problem(
      `The backup failed (${error.message}). Check that this user may read ${dataDir} and write to ${folder}, and that there is room.`,
    );
  }
}

/** A slip of the hand must not put an archive in the place of the database, or of anything else. */
async function requireReplaceable(file: string): Promise<void> {
  const existing = statSync(file, { throwIfNoEntry: false });
  if (/[\\/]$/.test(file) || (existing && !existing.isFile())) {
    throw new Problem(`${file} is not a file. Name the backup too, such as ${join(file, "porch.tar.gz")}.`);
  }
  if (!existing?.size || (await Bun.file(file).slice(0, 2).bytes()).toHex() === "1f8b") return;
  throw new Problem(`${file} exists and is not a backup. Choose another name.`);
}

/** Beside the result, so that finishing is a rename. It also clears away what killed backups have left. */
function makeStage(folder: string): string {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const name of readdirSync(folder).filter((each) => each.startsWith(STAGE_PREFIX))) {
    const path = join(folder, name);
    const stage = statSync(path, { throwIfNoEntry: false });
    const isOwn = stage && stage.uid === (process.getuid?.() ?? stage.uid);
    if (isOwn && Date.now() - stage.mtimeMs > ABANDONED_AFTER_MS) rmSync(path, { recursive: true, force: true });
  }
  return mkdtempSync(join(folder, STAGE_PREFIX));
}

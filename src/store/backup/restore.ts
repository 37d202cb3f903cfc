import {
  copyFileSync,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { Problem } from "../../problem";
import { isUnwritable } from "../damage";
import { databaseFile, preparePrivateFolder, removeSearchIndex, restoreMarker, storedFileIds } from "../folder";
import { isDatabaseOpen, waitForLock } from "../lock";
import { type Contents, DATABASE, MANIFEST } from "./archive";
import { isS3, type S3Options } from "./s3";
import { unpackArchive, verifyDatabase } from "./unpack";

export interface Restored extends Contents {
  /** Where the data that was there before has been moved to. */
  replaced?: string;
}

const DATABASE_FILES = [DATABASE, `${DATABASE}-wal`, `${DATABASE}-shm`];

/** Takes an archive, or the database copy from before an upgrade. The data is touched only after that is verified. */
export async function restoreBackup(
  dataDir: string,
  location: string,
  options: S3Options & { force: boolean },
): Promise<Restored> {
  using held = new DisposableStack();
  try {
    const { source, isSnapshot } = await identify(location);
    preparePrivateFolder(dataDir);
    if (!held.use(await waitForLock(dataDir))) throw inUse(dataDir);
    const hasData = existsSync(databaseFile(dataDir)) || storedFileIds(dataDir).length > 0;
    if (hasData && !options.force) throw new Problem(`${dataDir} already holds data. Add --force to replace it.`);

    const stage = held.adopt(emptyFolder(join(dataDir, "restoring")), remove);
    const contents = isSnapshot ? stageSnapshot(location, dataDir, stage) : await unpackArchive(source, options, stage);
    if (isDatabaseOpen(dataDir)) throw inUse(dataDir);
    const replaced = swapIn(dataDir, stage, isSnapshot ? DATABASE_FILES : ["documents", ...DATABASE_FILES]);
    return { ...contents, replaced };
  } catch (error) {
    if (!isUnwritable(error)) throw error;
    throw new Problem(
      `The restore failed (${error.message}). Check that this user may read the backup and write to ${dataDir}, and that there is room.`,
    );
  }
}

/** The database of an unpacked backup stands for its whole folder: alone, it would come back without its files. */
async function identify(location: string): Promise<{ source: string; isSnapshot: boolean }> {
  if (isS3(location)) return { source: location, isSnapshot: false };
  const folder = [DATABASE, MANIFEST].includes(basename(location)) ? dirname(location) : location;
  if (existsSync(join(folder, MANIFEST))) return { source: folder, isSnapshot: false };
  const found = statSync(location, { throwIfNoEntry: false });
  if (found?.isDirectory()) throw new Problem(`${location} is not an unpacked backup: it has no ${MANIFEST}.`);
  if (!found?.isFile()) throw new Problem(`There is no file ${location}.`);
  return { source: location, isSnapshot: (await Bun.file(location).slice(0, 15).text()) === "SQLite format 3" };
}

function inUse(dataDir: string): Problem {
  return new Problem(`Porch is serving ${dataDir}, or a program has its porch.db open. Stop it, then restore.`);
}

function stageSnapshot(file: string, dataDir: string, stage: string): Contents {
  const isLive = existsSync(`${file}-wal`) || realpathSync(file) === realpathSync(dataDir) + sep + DATABASE;
  if (isLive) throw new Problem(`${file} is a working database, not a backup. Make one with "porch backup FILE".`);
  copyFileSync(file, join(stage, DATABASE));
  try {
    return verifyDatabase(stage);
  } catch (error) {
    if (error instanceof Problem) throw error;
    throw new Problem(
      `${file} is damaged or is not a Porch backup (${(error as Error).message}). Nothing was changed.`,
    );
  }
}

/** Several renames cannot be atomic. The marker keeps a server from starting on half of each. */
function swapIn(dataDir: string, stage: string, names: string[]): string | undefined {
  const marker = restoreMarker(dataDir);
  const replaced = join(dataDir, "replaced");
  const present = names.filter((name) => existsSync(join(dataDir, name)));
  // After a restore that was cut short, that folder holds the real earlier data.
  if (present.length > 0 && !existsSync(marker)) emptyFolder(replaced);
  writeFileSync(marker, "", { flush: true });
  for (const name of present) {
    mkdirSync(replaced, { recursive: true });
    if (existsSync(join(replaced, name))) remove(join(dataDir, name));
    else renameSync(join(dataDir, name), join(replaced, name));
  }
  removeSearchIndex(dataDir);
  for (const name of names) if (existsSync(join(stage, name))) renameSync(join(stage, name), join(dataDir, name));
  remove(marker);
  return present.length > 0 ? replaced : undefined;
}

function emptyFolder(path: string): string {
  remove(path);
  mkdirSync(path, { mode: 0o700 });
  return path;
}

function remove(path: string): void {
  rmSync(path, { recursive: true, force: true });
}

import { Database } from "bun:sqlite";
import { createWriteStream, statSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { version } from "../../../package.json";
import { Problem } from "../../problem";
import { BackgroundWorker } from "../../workers/background-worker";
import { openReadOnly } from "../database";
import { databaseFile, filePath, formatSize, freeBytes } from "../folder";
import { databaseBytes } from "../scrub";
import { fileEntry, gzippedTar, jsonEntry, type TarEntry } from "../tar";
import { type Contents, DATABASE, FORMAT, isWhole, MANIFEST, type Manifest, uploadedFiles } from "./archive";
import { trickleToDisk } from "./pace";
import type { SnapshotApi } from "./snapshot.worker";

export interface Written extends Contents {
  /** Documents that the database names but whose files were lost before this backup. */
  missingDocuments: number;
}

const LEFT_FOR_CHAT_BYTES = 100 * 1024 * 1024;

/** Of the bytes to be read. The total is an estimate. */
export type Progress = (done: number, total: number) => void;

/** Writes the data folder to `file` while the server may be changing it. `stage` is an empty folder to work in. */
export async function writeArchive(
  dataDir: string,
  file: string,
  stage: string,
  progress?: Progress,
): Promise<Written> {
  using live = openReadOnly(databaseFile(dataDir)).$client;
  const copyBytes = databaseBytes(live);
  const total = uploadedFiles(live)
    .values()
    .reduce((sum, size) => sum + size, copyBytes);
  const sharesDisk = statSync(stage).dev === statSync(dataDir).dev;
  requireRoom(stage, total + copyBytes + (sharesDisk ? LEFT_FOR_CHAT_BYTES : 0));

  const written: Written = { messages: 0, documents: 0, missingDocuments: 0 };
  const entries = counted(archiveEntries(dataDir, live, join(stage, DATABASE), written), total, progress);
  await trickleToDisk(file, () => pipeline(gzippedTar(entries), createWriteStream(file)));
  return written;
}

/**
 * Documents go first and the database last, so that the copy of the database is the moment of the backup: all that it
 * names is in the archive already, but for the few documents that came meanwhile. A restore drops the surplus.
 */
async function* archiveEntries(
  dataDir: string,
  live: Database,
  copyFile: string,
  written: Written,
): AsyncGenerator<TarEntry> {
  yield jsonEntry(MANIFEST, { format: FORMAT, porch: version, createdAt: new Date().toISOString() } satisfies Manifest);
  const archived = new Set<string>();
  yield* fileEntries(dataDir, live, archived);

  written.messages = await takeSnapshot(dataDir, copyFile);
  {
    using copy = new Database(copyFile);
    copy.run("PRAGMA synchronous = OFF");
    yield* fileEntries(dataDir, copy, archived);
    const named = [...uploadedFiles(copy).keys()];
    const absent = named.filter((id) => !archived.has(id));
    // The archive never names a file that it lacks.
    copy.run("DELETE FROM documents WHERE id IN (SELECT value FROM json_each(?))", [JSON.stringify(absent)]);
    const stillNamed = uploadedFiles(live);
    written.missingDocuments = absent.filter((id) => stillNamed.has(id)).length;
    written.documents = named.length - absent.length;
  }
  yield* fileEntry(DATABASE, copyFile);
}

/** On a thread, which leaves this one free to pace the writing and to hear a signal. Resolves to the messages in it. */
async function takeSnapshot(dataDir: string, copyFile: string): Promise<number> {
  const worker = new BackgroundWorker<SnapshotApi>("store/backup/snapshot.worker.ts", Problem);
  try {
    await trickleToDisk(copyFile, () => worker.call("copy", dataDir, copyFile));
    return await worker.call("check", dataDir, copyFile);
  } finally {
    worker.stop();
  }
}

async function* fileEntries(dataDir: string, client: Database, archived: Set<string>): AsyncGenerator<TarEntry> {
  for (const [id, size] of uploadedFiles(client)) {
    if (archived.has(id) || !isWhole(dataDir, id, size)) continue;
    if (yield* fileEntry(`documents/${id}`, filePath(dataDir, id))) archived.add(id);
  }
}

async function* counted(
  entries: AsyncIterable<TarEntry>,
  total: number,
  progress?: Progress,
): AsyncGenerator<TarEntry> {
  let done = 0;
  async function* chunksOf({ content }: TarEntry): AsyncGenerator<Uint8Array> {
    for await (const chunk of content) {
      done += chunk.length;
      progress?.(Math.min(done, total), total);
      yield chunk;
    }
  }
  for await (const entry of entries) yield { ...entry, content: chunksOf(entry) };
}

/** A backup that filled the server's disk would stop the chat. */
function requireRoom(folder: string, needed: number): void {
  const free = freeBytes(folder);
  if (free >= needed) return;
  throw new Problem(
    `The backup may need ${formatSize(needed)}, and its disk has ${formatSize(free)} free. Make room, or back up elsewhere.`,
  );
}

import { rmSync } from "node:fs";
import { mkdir, open, rename } from "node:fs/promises";
import { join } from "node:path";
import { filePath, filesFolder } from "../../store/folder";
import type { Core } from "../core";

/** Holds uploads until their last byte has arrived. */
export function uploadsFolder(dataDir: string): string {
  return join(dataDir, "uploads");
}

/** Call it once the files' rows are gone. A file that cannot be removed now is left for the sweeper. */
export function deleteFromDisk({ dataDir, log }: Pick<Core, "dataDir" | "log">, ids: Iterable<string>): void {
  for (const id of ids) {
    try {
      rmSync(filePath(dataDir, id), { force: true });
    } catch (error) {
      log.error("document_not_removed", error, { documentId: id });
    }
  }
}

/** Resolves once the bytes are on disk. */
export async function writeDurably(
  path: string,
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<number> {
  await using file = await open(path, "wx", 0o600);
  let size = 0;
  for await (const chunk of chunks) {
    await file.appendFile(chunk);
    size += chunk.byteLength;
  }
  await file.sync();
  return size;
}

/** Resolves once the file would still have its new name after a power cut. */
export async function moveIntoPlace(upload: string, dataDir: string, id: string): Promise<void> {
  const isNewFolder = await mkdir(filesFolder(dataDir), { recursive: true, mode: 0o700 });
  await rename(upload, filePath(dataDir, id));
  await syncFolder(filesFolder(dataDir));
  if (isNewFolder) await syncFolder(dataDir);
}

/** The ids of files that are in place and whose rows are about to be committed. The sweeper leaves them alone. */
export const arriving = new Set<string>();

/** As `moveIntoPlace`, for files that have not been flushed yet. The caller takes the ids out of `arriving`. */
export async function moveAllIntoPlace(dataDir: string, moves: [path: string, id: string][]): Promise<void> {
  const isNewFolder = await mkdir(filesFolder(dataDir), { recursive: true, mode: 0o700 });
  for (const [path, id] of moves) {
    arriving.add(id);
    await using file = await open(path, "r+");
    await file.sync();
    await rename(path, filePath(dataDir, id));
  }
  await syncFolder(filesFolder(dataDir));
  if (isNewFolder) await syncFolder(dataDir);
}

export async function haveSameBytes(one: string, other: string): Promise<boolean> {
  return (await digestOf(one)) === (await digestOf(other));
}

async function digestOf(path: string): Promise<string> {
  const hasher = new Bun.CryptoHasher("sha256");
  for await (const chunk of Bun.file(path).stream()) hasher.update(chunk);
  return hasher.digest("hex");
}

async function syncFolder(path: string): Promise<void> {
  // Windows cannot open a folder, and journals renames by itself.
  if (process.platform === "win32") return;
  await using folder = await open(path, "r");
  await folder.sync();
}

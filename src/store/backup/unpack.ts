import { Database } from "bun:sqlite";
import { createReadStream, createWriteStream, existsSync, mkdirSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Readable, type Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { extract } from "tar-stream";
import { migrations } from "../../../migrations";
import { Problem } from "../../problem";
import { findDamage, isUnwritable } from "../damage";
import { filePath, storedFileIds } from "../folder";
import { schemaVersion } from "../migrate";
import {
  type Contents,
  countMessages,
  DATABASE,
  FORMAT,
  isWhole,
  MANIFEST,
  type Manifest,
  uploadedFiles,
} from "./archive";
import { isS3, S3Location, type S3Options } from "./s3";

/** No dots in a document's path, so none can lead out of the folder. Packed again, it may all be in one folder. */
const ENTRY_NAME = /^(?:\.\/)?(?:(?!\.\.\/)[^/]+\/)??(porch-backup\.json|porch\.db|documents\/[\w-]+)$/;
/** What file managers add. */
const CLUTTER = /^(\._.*|\.DS_Store|Thumbs\.db|desktop\.ini)$/;

/** Unpacks a backup, or copies one that was unpacked already, into the empty folder `stage`, and throws unless all of it is sound. */
export async function unpackArchive(location: string, s3: S3Options, stage: string): Promise<Contents> {
  try {
    if (isS3(location)) await unpack(new S3Location(location, s3).download(), stage);
    else if (statSync(location).isDirectory()) await copyFolder(location, stage);
    else await unpack(createReadStream(location), stage);
    if (![MANIFEST, DATABASE].every((name) => existsSync(join(stage, name)))) throw new Error("it has no database");
    const manifest: Manifest = await Bun.file(join(stage, MANIFEST)).json();
    if (manifest.format > FORMAT) throw tooNew();
    return { ...verifyDatabase(stage), documents: verifyFiles(stage) };
  } catch (error) {
    if (error instanceof Problem || isUnwritable(error)) throw error;
    throw new Problem(
      `${location} is damaged or is not a Porch backup (${(error as Error).message}). Nothing was changed.`,
    );
  }
}

export function verifyDatabase(stage: string): Contents {
  using client = new Database(join(stage, DATABASE));
  if (schemaVersion(client) > migrations.length) throw tooNew();
  const damage = findDamage(client, "integrity_check");
  if (damage) throw new Error(damage);
  return { messages: countMessages(client), documents: uploadedFiles(client).size };
}

async function unpack(source: AsyncIterable<Uint8Array>, stage: string): Promise<void> {
  const tar = extract();
  const writeEntries = async (): Promise<void> => {
    for await (const entry of tar) {
      const { name, type } = entry.header;
      const path = type === "file" && ENTRY_NAME.exec(name)?.[1];
      if (path) await writeFile(join(stage, path), entry as AsyncIterable<Uint8Array>);
      else if (type === "directory" || CLUTTER.test(basename(name))) entry.resume();
      else throw new Error(`it holds ${JSON.stringify(name)}`);
    }
  };
  const plain = Readable.from(gunzipped(gunzipped(source)), { objectMode: false });
  await Promise.all([writeEntries(), pipeline(plain, tar as unknown as Writable)]);
}

/**
 * Goes by the first byte and not by the name, since a browser may take the gzip off, and a web server add a second. No
 * tar starts with that byte. Gzip's checksum covers every byte, and is checked when the stream ends.
 */
async function* gunzipped(source: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const chunks = source[Symbol.asyncIterator]();
  const first = await chunks.next();
  if (first.done) return;
  async function* all(): AsyncGenerator<Uint8Array> {
    yield first.value;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  if (first.value[0] !== 0x1f) return yield* all();
  const gunzip = createGunzip();
  // A failure reaches the reader, as an error of the stream that it reads.
  pipeline(all(), gunzip).catch(() => {});
  yield* gunzip;
}

async function copyFolder(folder: string, stage: string): Promise<void> {
  const files = storedFileIds(folder).map((id) => `documents/${id}`);
  for (const name of [MANIFEST, DATABASE, ...files].filter((each) => ENTRY_NAME.test(each))) {
    if (existsSync(join(folder, name))) await writeFile(join(stage, name), createReadStream(join(folder, name)));
  }
}

function writeFile(path: string, content: AsyncIterable<Uint8Array>): Promise<void> {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  return pipeline(Readable.from(content), createWriteStream(path, { mode: 0o600, flush: true }));
}

function verifyFiles(stage: string): number {
  using client = new Database(join(stage, DATABASE));
  const sizes = uploadedFiles(client);
  for (const [id, size] of sizes) if (!isWhole(stage, id, size)) throw new Error(`document ${id} is missing`);
  // These were deleted while the backup was being made.
  for (const id of storedFileIds(stage)) if (!sizes.has(id)) rmSync(filePath(stage, id));
  return sizes.size;
}

function tooNew(): Problem {
  return new Problem("This backup was made by a newer Porch. Restore it with that version or a later one.");
}

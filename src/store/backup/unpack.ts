import { Database } from "bun:sqlite";
import { createReadStream, createWriteStream, existsSync, mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { Readable, type Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { extract } from "tar-stream";
import { migrations } from "../../../migrations";
import { Problem } from "../../problem";
import { findDamage, isUnwritable } from "../damage";
import { documentFile, storedDocumentIds } from "../folder";
import { schemaVersion } from "../migrate";
import {
  type Contents,
  countMessages,
  DATABASE,
  FORMAT,
  isWhole,
  MANIFEST,
  type Manifest,
  uploadedDocuments,
} from "./archive";
import { isS3, S3Location, type S3Options } from "./s3";

/** No dots in a document's path, so none can lead out of the folder. */
const ENTRY_NAME = /^(porch-backup\.json|porch\.db|documents\/[\w-]+)$/;

/** Unpacks a backup into the empty folder `stage`, and throws unless all of it is sound. */
export async function unpackArchive(location: string, s3: S3Options, stage: string): Promise<Contents> {
  const source = isS3(location)
    ? Readable.from(new S3Location(location, s3).download(), { objectMode: false })
    : createReadStream(location);
  try {
    await unpack(source, stage);
    if (![MANIFEST, DATABASE].every((name) => existsSync(join(stage, name)))) throw new Error("it has no database");
    const manifest: Manifest = await Bun.file(join(stage, MANIFEST)).json();
    if (manifest.format > FORMAT) throw tooNew();
    return { ...verifyDatabase(stage), documents: verifyDocuments(stage) };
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
  return { messages: countMessages(client), documents: uploadedDocuments(client).size };
}

/** Gzip's checksum covers every byte, and is checked when the stream ends. */
async function unpack(source: Readable, stage: string): Promise<void> {
  const tar = extract();
  const writeEntries = async (): Promise<void> => {
    for await (const entry of tar) {
      const { name, type } = entry.header;
      if (type !== "file" || !ENTRY_NAME.test(name)) throw new Error(`it holds ${JSON.stringify(name)}`);
      mkdirSync(dirname(join(stage, name)), { recursive: true, mode: 0o700 });
      const content = entry as AsyncIterable<Uint8Array>;
      await pipeline(Readable.from(content), createWriteStream(join(stage, name), { mode: 0o600, flush: true }));
    }
  };
  await Promise.all([writeEntries(), pipeline(source, createGunzip(), tar as unknown as Writable)]);
}

function verifyDocuments(stage: string): number {
  using client = new Database(join(stage, DATABASE));
  const sizes = uploadedDocuments(client);
  for (const [id, size] of sizes) if (!isWhole(stage, id, size)) throw new Error(`document ${id} is missing`);
  // These were deleted while the backup was being made.
  for (const id of storedDocumentIds(stage)) if (!sizes.has(id)) rmSync(documentFile(stage, id));
  return sizes.size;
}

function tooNew(): Problem {
  return new Problem("This backup was made by a newer Porch. Restore it with that version or a later one.");
}

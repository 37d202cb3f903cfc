import { open } from "node:fs/promises";
import { Readable, type Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { pack } from "tar-stream";

export interface TarEntry {
  name: string;
  size: number;
  content: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

const CHUNK_BYTES = 256 * 1024;

export function jsonEntry(name: string, value: unknown): TarEntry {
  const bytes = Buffer.from(`${JSON.stringify(value, null, 2)}\n`);
  return { name, size: bytes.length, content: [bytes] };
}

/** Yields nothing if the file is gone. Once opened, it can be read to its end even if it is deleted meanwhile. */
export async function* fileEntry(name: string, path: string): AsyncGenerator<TarEntry, boolean> {
  await using file = await open(path).catch((error) => (error.code === "ENOENT" ? null : Promise.reject(error)));
  if (!file) return false;
  const { size } = await file.stat();
  yield { name, size, content: file.createReadStream({ autoClose: false, highWaterMark: CHUNK_BYTES }) };
  return true;
}

/** Entries are read only as fast as the result is, so memory stays flat. */
export function gzippedTar(entries: AsyncIterable<TarEntry>): Readable {
  const tar = pack();
  const gzip = createGzip({ level: 1, chunkSize: CHUNK_BYTES });
  const source = Readable.from(tar as AsyncIterable<Uint8Array>, { objectMode: false });
  const fill = async (): Promise<void> => {
    for await (const { name, size, content } of entries) {
      await pipeline(content, tar.entry({ name, size, mode: 0o600 }) as unknown as Writable);
    }
    tar.finalize();
  };
  // Either failure reaches the reader, as an error of the stream that it reads.
  pipeline(source, gzip).catch((error) => tar.destroy(error));
  fill().catch((error) => gzip.destroy(error));
  return gzip;
}

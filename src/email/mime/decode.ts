import { headerWord, type Part } from "./parts";

const CHUNK_BYTES = 64 * 1024;
const EQUALS = 0x3d;

/** A part's bytes, a little at a time. */
export function decodeBody(part: Part): Iterable<Buffer> {
  const encoding = headerWord(part, "content-transfer-encoding");
  if (encoding === "base64") return decodeBase64(part.body);
  if (encoding === "quoted-printable") return decodeQuotedPrintable(part.body);
  return chunksOf(part.body);
}

/** At most `limit` of a part's first bytes. */
export function decodeStart(part: Part, limit: number): Buffer {
  const chunks: Buffer[] = [];
  let size = 0;
  for (const chunk of decodeBody(part)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size >= limit) break;
  }
  return Buffer.concat(chunks, Math.min(size, limit));
}

function* chunksOf(bytes: Buffer): Iterable<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

const BASE64_VALUES = new Int8Array(256).fill(-1);
for (const [value, code] of Buffer.from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/").entries()) {
  BASE64_VALUES[code] = value;
}

/** `Buffer.from` would stop at the first padding, and some senders pad every line. */
function* decodeBase64(bytes: Buffer): Iterable<Buffer> {
  let bits = 0;
  let bitCount = 0;
  const decode = (chunk: Buffer): Buffer => {
    const output = Buffer.allocUnsafe(chunk.length);
    let size = 0;
    for (let at = 0; at < chunk.length; at++) {
      const code = chunk[at] as number;
      const value = BASE64_VALUES[code] as number;
      if (code === EQUALS) bitCount = 0;
      if (value < 0) continue;
      bits = (bits << 6) | value;
      bitCount += 6;
      if (bitCount < 8) continue;
      bitCount -= 8;
      output[size++] = bits >> bitCount;
    }
    return output.subarray(0, size);
  };
  for (const chunk of chunksOf(bytes)) yield decode(chunk);
}

const HEX_VALUES = Int8Array.from({ length: 256 }, (_, code) =>
  "0123456789abcdef".indexOf(String.fromCharCode(code).toLowerCase()),
);

function* decodeQuotedPrintable(bytes: Buffer): Iterable<Buffer> {
  let at = 0;
  const decodeNext = (): Buffer => {
    const output = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, bytes.length - at));
    let size = 0;
    while (at < bytes.length && size < output.length) {
      const code = bytes[at++] as number;
      if (code !== EQUALS) {
        output[size++] = code;
        continue;
      }
      const high = HEX_VALUES[bytes[at] ?? 0] as number;
      const low = HEX_VALUES[bytes[at + 1] ?? 0] as number;
      if (high >= 0 && low >= 0) {
        output[size++] = high * 16 + low;
        at += 2;
        continue;
      }
      let end = at;
      while (bytes[end] === 0x20 || bytes[end] === 0x09 || bytes[end] === 0x0d) end++;
      if (end === bytes.length || bytes[end] === 0x0a) at = end + 1;
      else output[size++] = code;
    }
    return output.subarray(0, size);
  };
  while (at < bytes.length) yield decodeNext();
}

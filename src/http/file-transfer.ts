import type { Readable } from "node:stream";
import type { BunFile } from "bun";
import type { FileRow } from "../core/files/find";
import type { Upload } from "../core/files/receive";
import { fileNameOf, imageTypeOf } from "../protocol/files";
import type { Call } from "./call";

export const BYTES = "application/octet-stream";

export const CSV = "text/csv; charset=utf-8";

/** Path separators, control characters, and the direction marks that can disguise an extension. */
const UNSAFE_IN_NAME = /[/\\\p{Cc}\u202A-\u202E\u2066-\u2069]/gu;

export function uploadIn({ site, request }: Call): Upload {
  const declared = request.headers.get("content-length");
  return {
    bytes: request.body,
    declaredSize: declared === null ? undefined : Number(declared),
    address: site.addressOf(request),
  };
}

/** Only raster images are shown in place. Whatever the bytes are, a browser never runs them as a page of Porch's. */
export function download({ request }: Call, { document, file }: { document: FileRow; file: BunFile }): Response {
  const imageType = imageTypeOf(document);
  // The bytes never change, but the right to read them can, so a browser asks each time.
  const caching = { etag: `"${document.id}"`, "cache-control": "private, no-cache" };
  if (request.headers.get("if-none-match")?.includes(caching.etag)) {
    return new Response(null, { status: 304, headers: caching });
  }
  return new Response(file, {
    headers: {
      ...caching,
      "content-type": imageType ?? BYTES,
      "content-disposition": `${imageType ? "inline" : "attachment"}; ${nameParameters(fileNameOf(document))}`,
      "content-security-policy": "default-src 'none'; sandbox",
      "x-content-type-options": "nosniff",
    },
  });
}

/** A download that Porch makes while it is read. */
export function attachment(body: ReadableStream | Readable, type: string, name: string): Response {
  const headers = {
    "content-type": type,
    "content-disposition": `attachment; filename="${name}"`,
    "cache-control": "no-store",
  };
  return new Response(body as BodyInit, { headers });
}

/** RFC 6266: an ASCII stand-in, then the real name for every client that can read it. */
function nameParameters(fileName: string): string {
  const name = fileName.replace(UNSAFE_IN_NAME, "_").replace(/^\.{2,}/, "_");
  const ascii = name.replace(/[^ -~]|["%;]/gu, "_");
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `filename="${ascii}"; filename*=UTF-8''${encoded}`;
}

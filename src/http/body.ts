import { Refusal } from "../core/refusal";

const utf8 = new TextDecoder("utf-8", { fatal: true });

/** Reads the body as JSON, whatever its Content-Type says. An empty one is `{}`; a byte-order mark is dropped. */
export async function readJson(request: Request, maxBytes: number): Promise<unknown> {
  const bytes = await readBytes(request, maxBytes);
  let text: string;
  try {
    text = utf8.decode(bytes);
  } catch {
    throw new Refusal("bad_request", "The request body is not valid UTF-8.");
  }
  try {
    return text.trim() === "" ? {} : JSON.parse(text);
  } catch (error) {
    throw new Refusal("bad_request", `The request body is not valid JSON (${(error as Error).message}).`);
  }
}

export function readBytes(request: Request, maxBytes: number): Promise<Uint8Array> {
  const declared = request.headers.get("content-length");
  if (Number(declared) > maxBytes) throw tooLarge(maxBytes);
  return (declared === null ? readUpTo(request, maxBytes) : request.bytes()).catch(cutShort);
}

async function readUpTo(request: Request, maxBytes: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    size += chunk.byteLength;
    if (size > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function cutShort(error: unknown): never {
  throw error instanceof Refusal ? error : new Refusal("bad_request", "The request body ended early.");
}

function tooLarge(maxBytes: number): Refusal {
  return new Refusal("payload_too_large", `The request body must be at most ${maxBytes / 1024} KiB.`);
}

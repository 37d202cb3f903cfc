import PostalMime, { type Email } from "postal-mime";
import { UnreadableMail } from "../error";
import { MAX_HEADER_BYTES, MAX_NESTING, MAX_PARTS } from "../limits";

/** A MIME part, whose body is a view of the raw mail and still encoded. */
export interface Part {
  /** Its headers, as postal-mime reads them. */
  head: Email;
  type: string;
  body: Buffer;
  children: Part[];
}

const LF = 0x0a;
const CR = 0x0d;
const FIELD_START = /^(?:[ \t]|From |[!-9;-~]+[ \t]*:)/;
/** Lines that only begin like a boundary count too, since each level of nesting has to look at them again. */
const MAX_BOUNDARY_LINES = 100_000;

export function header(part: Part, name: string): string | undefined {
  return part.head.headers.find(({ key }) => key.trimEnd() === name)?.value;
}

/** The value's first word, in lower case: `attachment` of `Attachment; filename=a`. */
export function headerWord(part: Part, name: string): string {
  return /^"?([\w/.+-]*)/.exec(header(part, name)?.toLowerCase() ?? "")?.[1] ?? "";
}

/**
 * Finds a mail's parts without copying them. Given a whole mail, postal-mime holds several copies of every file,
 * so it is handed only headers and text.
 */
export function findParts(raw: Buffer): Promise<Part> {
  const start = /^(?:\xef\xbb\xbf)?[\r\n]*/.exec(raw.toString("latin1", 0, 100))?.[0].length;
  return new PartFinder().read(raw.subarray(start), 0, "text/plain");
}

class PartFinder {
  private parts = 1;
  private headerBytes = 0;
  private boundaryLines = 0;

  async read(bytes: Buffer, depth: number, defaultType: string): Promise<Part> {
    if (depth > MAX_NESTING) {
      throw new UnreadableMail("too_deep", `The mail's parts are nested more than ${MAX_NESTING} deep.`);
    }
    const [headers, body] = this.splitHeaders(bytes);
    // The size is checked above. postal-mime's own check counts a short line as 64 bytes.
    const head = await PostalMime.parse(headers, { maxHeadersSize: MAX_HEADER_BYTES * 64 });
    const part: Part = { head, type: defaultType, body, children: [] };
    const type = headerWord(part, "content-type");
    if (/^[\w.+-]{1,60}\/[\w.+-]{1,120}$/.test(type)) part.type = type;
    if (!part.type.startsWith("multipart/")) return part;

    const childType = part.type === "multipart/digest" ? "message/rfc822" : "text/plain";
    for (const child of this.splitBody(part)) part.children.push(await this.read(child, depth + 1, childType));
    if (part.children.length === 0) part.type = "text/plain";
    return part;
  }

  /** Headers end at an empty line, or at one that is no header, since some senders leave the empty line out. */
  private splitHeaders(bytes: Buffer): [headers: Buffer, body: Buffer] {
    let at = 0;
    while (at < bytes.length) {
      const end = bytes.indexOf(LF, at) + 1 || bytes.length;
      const start = bytes.toString("latin1", at, Math.min(end, at + 200));
      if (start === "\n" || start === "\r\n") return [bytes.subarray(0, at), bytes.subarray(end)];
      if (!FIELD_START.test(start)) break;
      this.headerBytes += Math.max(end - at, 16);
      if (this.headerBytes > MAX_HEADER_BYTES) {
        const message = `The mail's headers are larger than ${MAX_HEADER_BYTES / 1024} KiB.`;
        throw new UnreadableMail("headers_too_large", message);
      }
      at = end;
    }
    return [bytes.subarray(0, at), bytes.subarray(at)];
  }

  private splitBody(part: Part): Buffer[] {
    const declared = /\bboundary\s{0,9}=\s{0,9}(?:"([^"]{1,200})"|([^\s;]{1,200}))/i.exec(
      header(part, "content-type") ?? "",
    );
    const children = declared ? this.splitAt(part.body, (declared[1] ?? declared[2] ?? "").trimEnd()) : [];
    if (children.length > 0) return children;
    // Some senders use another boundary than they declare.
    const used = /^--(\S{1,200})\r?\nContent-/im.exec(part.body.toString("latin1", 0, 4096))?.[1];
    return used ? this.splitAt(part.body, used) : [];
  }

  private splitAt(body: Buffer, boundary: string): Buffer[] {
    const delimiter = Buffer.from(`\n--${boundary}`);
    const children: Buffer[] = [];
    const opensBody = body.subarray(0, delimiter.length - 1).equals(delimiter.subarray(1));
    let childStart: number | undefined;
    const next = (from: number): number | undefined => {
      const found = body.indexOf(delimiter, from);
      return found < 0 ? undefined : found;
    };
    for (let at = opensBody ? -1 : next(0); at !== undefined; at = next(at + delimiter.length)) {
      if (++this.boundaryLines > MAX_BOUNDARY_LINES) throw tooManyParts();
      const after = at + delimiter.length;
      const ending = /^(--)?[ \t]{0,70}\r*(?:\n|$)/.exec(body.toString("latin1", after, after + 80));
      if (!ending) continue;
      if (childStart !== undefined) children.push(body.subarray(childStart, body[at - 1] === CR ? at - 1 : at));
      if (ending[1]) return children;
      if (++this.parts > MAX_PARTS) throw tooManyParts();
      childStart = after + ending[0].length;
    }
    if (childStart !== undefined) children.push(body.subarray(childStart));
    return children;
  }
}

function tooManyParts(): UnreadableMail {
  return new UnreadableMail("too_many_parts", `The mail has more than ${MAX_PARTS} parts.`);
}

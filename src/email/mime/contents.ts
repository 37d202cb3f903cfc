import { isUtf8 } from "node:buffer";
import PostalMime from "postal-mime";
import { MAX_BODY_BYTES, MAX_BODY_LINES, MiB } from "../limits";
import { decodeStart } from "./decode";
import { header, headerWord, type Part } from "./parts";

/** A mail's text as a series of parts, once as a reader of HTML sees it and once as a reader of plain text does. */
export interface Contents {
  rich: Part[];
  plain: Part[];
  files: Part[];
}

export interface Body {
  pieces: { isHtml: boolean; content: string }[];
  truncated: boolean;
}

const isHtml = (part: Part): boolean => part.type === "text/html";
/** Other forms of the text, for watches and for interactive mail. */
const UNUSED_FORMS = new Set(["text/watch-html", "text/x-amp-html", "text/enriched"]);

export function sortContents(part: Part, isFirst = true): Contents {
  if (part.children.length === 0) {
    return isText(part, isFirst) ? { rich: [part], plain: [part], files: [] } : { rich: [], plain: [], files: [part] };
  }
  const areForms = part.type === "multipart/alternative";
  const children = part.children
    .filter(({ type }) => !(areForms && UNUSED_FORMS.has(type)))
    .map((child, index) => sortContents(child, isFirst && (areForms || index === 0)));
  const files = children.flatMap((child) => child.files);
  if (!areForms) {
    return { rich: children.flatMap(({ rich }) => rich), plain: children.flatMap(({ plain }) => plain), files };
  }
  const forms = children.filter(({ rich }) => rich.length > 0);
  const rich = (forms.findLast((form) => form.rich.some(isHtml)) ?? forms[0])?.rich ?? [];
  const plain = forms.find((form) => !form.plain.some(isHtml))?.plain ?? rich;
  return { rich, plain, files };
}

/** Apple Mail marks a text file as inline, so a name makes a file of any part but the first. */
function isText(part: Part, isFirst: boolean): boolean {
  if (part.type !== "text/plain" && !isHtml(part)) return false;
  if (headerWord(part, "content-disposition") === "attachment") return false;
  return isFirst || !/name[*\d]*=/i.test(`${header(part, "content-type")} ${header(part, "content-disposition")}`);
}

export async function readBody(parts: Part[]): Promise<Body> {
  const body: Body = { pieces: [], truncated: false };
  let bytesLeft = MAX_BODY_BYTES;
  let linesLeft = MAX_BODY_LINES;
  for (const part of parts) {
    const limit = isHtml(part) ? bytesLeft : Math.min(bytesLeft, MiB);
    const bytes = decodeStart(part, limit + 1);
    let end = 0;
    for (; end < bytes.length && linesLeft > 0; linesLeft--) end = bytes.indexOf(0x0a, end) + 1 || bytes.length;
    end = Math.min(end, limit);
    bytesLeft -= end;
    body.truncated ||= end < bytes.length;
    body.pieces.push({ isHtml: isHtml(part), content: await decodeText(part, bytes.subarray(0, end)) });
  }
  return body;
}

/** postal-mime knows the character sets, and joins the lines of `format=flowed`. */
async function decodeText(part: Part, bytes: Buffer): Promise<string> {
  // Programs that call everything ASCII often send UTF-8.
  const declared = parameters(part, "content-type").replace(/charset="?(?:us-)?ascii"?/i, (label) =>
    isUtf8(bytes) ? "charset=utf-8" : label,
  );
  // Bytes that it takes as lines get a newline added, which is half a character of UTF-16.
  const isWide = /utf-?16/i.test(declared);
  const headers = `Content-Type: ${part.type}${declared}\n${isWide ? "Content-Transfer-Encoding: base64\n" : ""}\n`;
  const { html, text } = await PostalMime.parse(
    isWide ? headers + bytes.toBase64() : Buffer.concat([Buffer.from(headers), bytes]),
  );
  return html ?? text ?? "";
}

/** The name that a part gives itself, in any of the ways that names are encoded. */
export async function declaredName(part: Part): Promise<string> {
  const { attachments } = await PostalMime.parse(
    `Content-Type: application/octet-stream${parameters(part, "content-type")}\n` +
      `Content-Disposition: attachment${parameters(part, "content-disposition")}\n\n.`,
  );
  return attachments[0]?.filename ?? "";
}

function parameters(part: Part, name: string): string {
  return /;.*/s.exec(header(part, name)?.slice(0, 8192) ?? "")?.[0] ?? "";
}

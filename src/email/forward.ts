import { type Reading, readText } from "./body";
import { UnreadableMail } from "./error";
import type { MailFiles } from "./files";
import { people, readHeaders } from "./headers";
import { MiB } from "./limits";
import type { Person } from "./mail";
import { sortContents } from "./mime/contents";
import { decodeStart } from "./mime/decode";
import { findParts, type Part } from "./mime/parts";
import { plainLines } from "./text/lines";
import { ADDRESS_IN_TEXT } from "./text/phrases";

/** From `Ann <ann@example.com>`, or Outlook's `Ann [mailto:ann@example.com]`. */
export function forwardedAuthor(fromLine: string): Person | undefined {
  // The last address counts, since a name can look like one.
  const address = fromLine.match(new RegExp(ADDRESS_IN_TEXT, "gu"))?.at(-1);
  const name = fromLine.split(/[<[]/)[0]?.replace(/["*]/g, "") ?? "";
  return people([{ address: address ?? "", name: name.includes("@") ? "" : name }])[0];
}

/** Adds the text of a mail that was forwarded as a file, so that staff need not download it to read it. */
export async function withAttachedMail(reading: Reading, part: Part, files: MailFiles): Promise<Reading> {
  try {
    const root = await findParts(decodeStart(part, MiB));
    const { from, subject } = readHeaders(root);
    if (!from.address) return reading;
    const inner = await readText(sortContents(root), files, "reply");
    const author = `${from.name} <${from.address}>`.trim();
    const heading = plainLines(`\n---------- Forwarded message ----------\nFrom: ${author}\nSubject: ${subject}\n`);
    return {
      shown: [...reading.shown, ...heading, ...inner.shown],
      folded: [...reading.folded, ...inner.folded],
      forwardedFrom: author,
      isHtml: reading.isHtml || inner.isHtml,
      truncated: reading.truncated || inner.truncated,
    };
  } catch (error) {
    // It is still there as a file.
    if (error instanceof UnreadableMail) return reading;
    throw error;
  }
}

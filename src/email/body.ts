import { findReturnedCopy } from "./bounce";
import type { MailFiles } from "./files";
import { HtmlReader } from "./html/read";
import { writeHtml } from "./html/write";
import { MAX_BODY_LINES, MAX_HTML_LENGTH, MAX_TEXT_CHARACTERS } from "./limits";
import type { Mail } from "./mail";
import { type Contents, readBody } from "./mime/contents";
import type { Part } from "./mime/parts";
import { cut } from "./text/characters";
import { joinLines, type Line, plainLines } from "./text/lines";
import { type Purpose, type Split, splitQuoted } from "./text/split";

export interface Reading extends Split {
  isHtml: boolean;
  truncated: boolean;
}

/** Reads the HTML form of a mail, as its sender saw it, unless the plain form turns out to say more. */
export async function readText(contents: Contents, files: MailFiles, purpose: Purpose | "bounce"): Promise<Reading> {
  const { rich, plain } = contents;
  const [first, second] = purpose === "bounce" ? [plain, rich] : [rich, plain];
  const reading = await readForm(first, files, purpose);
  const isEmpty = !hasText(reading.shown);
  const hasOneForm = first.length === second.length && first.every((part, index) => part === second[index]);
  if (hasOneForm || (!isEmpty && purpose === "bounce")) return reading;
  const other = await readForm(second, files, purpose);
  if (!isEmpty && reading.folded.length > 0 && !reading.truncated) {
    // Which of two different replies was meant is not ours to guess.
    const differs = other.folded.length > 0 && !sharesWords(reading.shown, other.shown);
    return differs ? { ...reading, shown: [...reading.shown, ...plainLines(""), ...other.shown] } : reading;
  }
  // Some programs mark a quote only by its style, and then the plain form alone shows where it begins.
  const saysMore = isEmpty || other.folded.length > 0 || (reading.truncated && !other.truncated);
  return saysMore && hasText(other.shown) ? other : reading;
}

/** The text within its limits. This also notes on each image where it stands. */
export function presentText(
  reading: Reading,
  files: MailFiles,
): Pick<Mail, "text" | "html" | "quotedText" | "truncated"> {
  const [whole, wholeQuote] = [joinLines(reading.shown), joinLines(reading.folded)];
  const [text, quotedText] = [cut(whole, MAX_TEXT_CHARACTERS), cut(wholeQuote, MAX_TEXT_CHARACTERS)];
  const written = reading.isHtml && text && text === whole ? writeHtml(reading.shown) : null;
  const html = written && written.length <= MAX_HTML_LENGTH ? written : null;
  const place = (lines: Line[], where: Mail["files"][number]["place"]): void => {
    for (const run of lines.flatMap(({ runs }) => runs ?? [])) {
      const file = files.list[run.file ?? -1];
      if (file) file.place = where;
    }
  };
  place(reading.folded, "quoted");
  place(reading.shown, html ? "inline" : "attached");
  return { text, html, quotedText, truncated: reading.truncated || text !== whole || quotedText !== wholeQuote };
}

async function readForm(parts: Part[], files: MailFiles, purpose: Purpose | "bounce"): Promise<Reading> {
  const { pieces, truncated } = await readBody(parts);
  const reader = new HtmlReader(files);
  const all = pieces.flatMap(({ isHtml, content }) => (isHtml ? reader.read(content) : plainLines(content)));
  const lines = all.slice(0, MAX_BODY_LINES);
  return {
    ...(purpose === "bounce" ? splitBounce(lines) : splitQuoted(lines, purpose)),
    isHtml: pieces.some(({ isHtml }) => isHtml),
    truncated: truncated || reader.truncated || hasText(all.slice(MAX_BODY_LINES)),
  };
}

function splitBounce(lines: Line[]): Split {
  const at = findReturnedCopy(lines.map(({ text }) => text));
  const shown = lines.slice(0, Math.max(at, 0));
  return hasText(shown) ? { shown, folded: lines.slice(at) } : { shown: lines, folded: [] };
}

function sharesWords(one: Line[], other: Line[]): boolean {
  const text = joinLines(one).toLowerCase();
  const words =
    joinLines(other)
      .toLowerCase()
      .match(/\p{L}{2,20}/gu) ?? [];
  return words.length === 0 || words.slice(0, 50).some((word) => text.includes(word));
}

function hasText(lines: Line[]): boolean {
  return lines.some(({ text }) => text !== "");
}

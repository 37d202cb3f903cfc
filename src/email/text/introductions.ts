import * as phrases from "./phrases";

/** The lines with which a mail program introduces an earlier mail. */
export interface Introduction {
  /** The line after it. */
  end: number;
  kind: "attribution" | "headers" | "forward";
  /** It is unlikely to be a person's own words, even where no marked quote follows. */
  isCertain: boolean;
}

/** Longer lines are prose. This also bounds the time that the patterns below can take. */
const MAX_LINE = 400;
const MAX_WRAPPED_LINES = 5;

const pattern = (source: string): RegExp => new RegExp(source, "iu");
const RULE = "[-_=—–*]{2,80}";
const DATE = /\b(?:19|20)\d\d(?!\d)|\b\d{1,2}[./-]\d{1,2}[./-]\d\d\b/;
const TIME = /\d[:.h]\d\d(?!\d)(?![./-]\d)/;
/** "On Mon, May 5", "pt., 5 maj" or "2026/05/05". */
const DATE_FIRST = pattern(
  `^(?:${RULE} ?)?(?:${phrases.ON}[ ,]?(?:[\\p{L}\\p{M}.,،-]{1,12} ){0,3}|\\p{L}{2,4}\\.?, |\\p{Ll}{2,4}\\.? )?\\d`,
);
/** "Ann Lee <ann@example.com> schrieb am". */
const NAME_FIRST = pattern(`^(?:[^\\s!?<]{1,40} ){0,5}<[^\\s@]{1,80}@`);
const NAME_ALONE = new RegExp(
  `^(?:["']?\\p{Lu}[\\p{L}.'-]{0,30}["']? |\\S{1,64}@\\S{1,80} ){1,4}${phrases.WROTE_LAST} ?[:：]$`,
  "u",
);
const ENDS_IN_WROTE = pattern(`${phrases.WROTE_LAST} ?(?:[:：]|[:：]? ?${RULE})$`);
const HAS_WROTE = pattern(`(?<!\\p{L})${phrases.WROTE_ANYWHERE}(?!\\p{L}).*[:：]$`);
const ENDS_IN_ADDRESS = /@[^\s@]{1,200} ?[>)] ?[:：]$/;
const ORIGINAL = pattern(`^${RULE} ?${phrases.ORIGINAL_MESSAGE} ?${RULE}$`);
const FORWARDED = pattern(
  `^(?:${RULE} ?${phrases.FORWARDED_MESSAGE}.{0,80}${RULE}|${phrases.FORWARDED_MESSAGE} ?[:：])$`,
);
const FIELD = /^\*?\p{L}[\p{L}\p{M} -]{0,24}\*?[:：]/u;
const label = (words: string): RegExp => pattern(`^\\*?${words} ?\\*?[:：]\\*?`);
const [FROM, SENT, SUBJECT] = [label(phrases.FROM), label(phrases.SENT), label(phrases.SUBJECT)];

/** A line as the patterns want it: short, with single spaces, and without marks of direction. */
export function simplify(line: string): string {
  const start = line.slice(0, MAX_LINE).replace(/\p{Cf}/gu, "");
  return start.replace(/\s+/g, " ").trim() + (line.length > MAX_LINE ? "…" : "");
}

/** `lines` are simplified. */
export function introductionAt(lines: string[], at: number): Introduction | undefined {
  const line = lines[at];
  if (!line) return undefined;
  if (FORWARDED.test(line)) return { end: at + 1, kind: "forward", isCertain: true };
  if (ORIGINAL.test(line)) return { end: headersEnd(lines, at + 1) ?? at + 1, kind: "headers", isCertain: true };
  const end = headersEnd(lines, at);
  return end === undefined ? attributionAt(lines, at) : { end, kind: "headers", isCertain: true };
}

/** What follows "From:" in the first headers at or after `at`. */
export function authorAfter(lines: string[], at: number): string | undefined {
  const unquoted = lines.slice(at, at + 12).map((line) => line.replace(/^[> ]+/, ""));
  return unquoted.find((line) => FROM.test(line))?.replace(FROM, "");
}

/** Whether a line has the date and the writer of an attribution, though other words may share it. */
export function mentionsEarlierMail(line: string): boolean {
  return DATE.test(line) && (ENDS_IN_WROTE.test(line) || (TIME.test(line) && phrases.ADDRESS_IN_TEXT.test(line)));
}

function attributionAt(lines: string[], at: number): Introduction | undefined {
  const first = lines[at] ?? "";
  const isDateFirst = DATE_FIRST.test(first);
  if (!isDateFirst && !NAME_FIRST.test(first)) {
    return NAME_ALONE.test(first) ? { end: at + 1, kind: "attribution", isCertain: false } : undefined;
  }
  let text = first;
  for (let end = at + 1; end <= at + MAX_WRAPPED_LINES; end++) {
    const hasVerb = ENDS_IN_WROTE.test(text) || HAS_WROTE.test(text);
    const hasAddress = phrases.ADDRESS_IN_TEXT.test(text);
    if (hasVerb || (ENDS_IN_ADDRESS.test(text) && DATE.test(text))) {
      const isCertain = DATE.test(text) && (hasVerb ? TIME.test(text) || hasAddress : TIME.test(text));
      return isCertain || end === at + 1 ? { end, kind: "attribution", isCertain } : undefined;
    }
    if (!continues(text, lines, end)) break;
    text = `${text} ${lines[end]}`.trimEnd();
  }
  const isBare = /^\d{4}[/-]\d\d?[/-]\d\d? [^<]{0,80}<[^\s<]{1,200}>$/.test(first);
  return isBare ? { end: at + 1, kind: "attribution", isCertain: false } : undefined;
}

/** Whether the line at `at` is the rest of an attribution that was wrapped, and not the start of something else. */
function continues(text: string, lines: string[], at: number): boolean {
  const next = lines[at];
  if (next === undefined || text.length > MAX_LINE || /(?:\p{L}{5}\.|[!?])$/u.test(text)) return false;
  if (next === "") return lines[at + 1] === "<";
  if (next.startsWith(">")) return text.lastIndexOf("<") > text.lastIndexOf(">");
  if (DATE.test(text) && DATE.test(next)) return false;
  return TIME.test(text) || phrases.ADDRESS_IN_TEXT.test(text);
}

/** Where a block such as Outlook's From, Sent, To and Subject ends, if one begins at `at`. */
function headersEnd(lines: string[], at: number): number | undefined {
  if (![FROM, SENT, SUBJECT].some((field) => field.test(lines[at] ?? ""))) return undefined;
  const fields: string[] = [];
  let end = at;
  // One line between fields is a long list of recipients that was wrapped, or the space between paragraphs.
  for (let index = at; index < at + 16 && index <= end + 1; index++) {
    const line = lines[index] ?? "";
    if (!FIELD.test(line)) continue;
    const isComplete = [FROM, SUBJECT].every((field) => fields.some((known) => field.test(known)));
    if (index > end && isComplete && !lines[end]) break;
    // A field that comes twice shows that the first was the writer's own line.
    if ([FROM, SENT, SUBJECT].some((field) => field.test(line) && fields.some((known) => field.test(known)))) {
      if (!isComplete) return undefined;
      break;
    }
    fields.push(line);
    end = index + 1;
  }
  const from = fields.find((line) => FROM.test(line));
  if (!from || fields.length < 3) return undefined;
  const hasDate = fields.some((line) => SENT.test(line) || (DATE.test(line) && TIME.test(line)));
  // A booking has From, To and Date too, but neither a subject nor an address.
  return hasDate && (from.includes("@") || fields.some((line) => SUBJECT.test(line))) ? end : undefined;
}

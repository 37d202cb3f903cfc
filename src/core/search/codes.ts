// People space, join and prefix a number or a code as they please, so it is matched with its gaps taken out.
import type { Span, Word } from "../words";

const PIECE = 3;
const DIGIT = /\d/;
/** As wide as ` - ` or `) `. */
const MAX_GAP = 3;
const MAX_LEADING_ZEROS = 12;
/** This many digits are found at the end of a longer number too, as a phone number is behind its area code. */
const LONG_NUMBER = /^\d{6,}$/;
const COUNTRY_CODE = /^(00)?([17]|2[07]|3[0-469]|4[013-9]|5[1-8]|6[0-6]|8[1246]|9[0-58]|\d{3})/;

export function hasDigit(text: string): boolean {
  return DIGIT.test(text);
}

export function isCode(joined: string): boolean {
  return hasDigit(joined) && [...joined].length >= PIECE;
}

/**
 * The index's words for the codes in a text without gaps: any three characters in a row that include a digit. A text has
 * all the pieces of every code in it. No message has a word with a ¤ in it.
 */
export function piecesOf(joined: string): string[] {
  if (!hasDigit(joined)) return [];
  const characters = [...joined];
  const pieces = new Set<string>();
  let lastDigit = -PIECE;
  for (const [at, character] of characters.entries()) {
    if (character >= "0" && character <= "9") lastDigit = at;
    if (at >= PIECE - 1 && at - lastDigit < PIECE) pieces.add(`¤${characters.slice(at + 1 - PIECE, at + 1).join("")}`);
  }
  return [...pieces];
}

/** What `+44 20 7946 0123` and `020 7946 0123` have in common. Undefined unless it could be a phone number. */
export function nationalNumber(typed: string, joined: string): string | undefined {
  if (!/^\d{8,17}$/.test(joined)) return undefined;
  const hasCountry = typed.includes("+") || /^00|^[1-9]\d{10}/.test(joined);
  const national = (hasCountry ? joined.replace(COUNTRY_CODE, "") : joined).replace(/^0/, "");
  return national !== joined && national.length >= 7 ? national : undefined;
}

/** A code starts and ends where a word does, or where letters and digits meet. */
export function spansOfCode(code: string, unfinished: boolean, words: Word[]): Span[] {
  const joined = words.map(({ folded }) => folded).join("");
  if (!joined.includes(code)) return [];
  const owners = words.flatMap((word) => Array<Word>(word.folded.length).fill(word));
  const isEdge = (at: number): boolean =>
    owners[at - 1] !== owners[at] || hasDigit(joined.charAt(at - 1)) !== hasDigit(joined.charAt(at));
  const canStart = (at: number, zeros = MAX_LEADING_ZEROS): boolean =>
    isEdge(at) || (zeros > 0 && joined[at - 1] === "0" && canStart(at - 1, zeros - 1));

  const spans: Span[] = [];
  for (let at = joined.indexOf(code); at >= 0; at = joined.indexOf(code, at + 1)) {
    const end = at + code.length;
    const isWhole = (LONG_NUMBER.test(code) || canStart(at)) && (unfinished || isEdge(end));
    if (!isWhole) continue;
    const run = owners.slice(at, end);
    const [first, last] = [run[0], run.at(-1)];
    const isClose = run.every((word, index) => word.start - (run[index - 1] ?? word).end <= MAX_GAP);
    if (first && last && isClose) spans.push([first.start, last.end]);
  }
  return spans;
}

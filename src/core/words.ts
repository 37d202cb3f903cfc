import { foldLetters } from "../protocol/fold";

/** A word as the index has it, and its place in the text that it came from. */
export interface Word {
  folded: string;
  start: number;
  end: number;
}

/** Start and end, in UTF-16 units. */
export type Span = [number, number];

/**
 * Scripts that are written without spaces, or glue particles to their words. Each of their characters is a word of its
 * own, and so is an emoji. A query then asks for the characters in a row.
 */
const UNSPACED = ["Han", "Hiragana", "Katakana", "Hangul", "Thai", "Lao", "Khmer", "Myanmar"]
  .map((script) => String.raw`\p{Script=${script}}`)
  .join("");
const SINGLE = String.raw`[[[${UNSPACED}ーｰ]&&[\p{L}\p{N}]]\p{Extended_Pictographic}]`;
const LETTER = String.raw`[[\p{L}\p{N}]--${SINGLE}]`;
const WORD = new RegExp(
  // A Hangul syllable may be spelled out in jamo, and half-width kana carry their voicing as a letter.
  String.raw`${SINGLE}[\p{M}\u1160-\u11ff\uff9e\uff9f]*|${LETTER}[${LETTER}\p{M}\u00ad]*`,
  "gv",
);

const ASCII = /^\p{ASCII}*$/u;
const ASCII_WORDS = /[a-z\d]+/g;
const ASCII_WORD = /^\w+$/;
/** Whatever normalizing has made of a letter that the index would take for a gap, as the slash in ½. */
const GAPS = /[^\p{L}\p{N}\p{M}\p{Extended_Pictographic}]/gu;

export function wordsOf(text: string): Word[] {
  const words: Word[] = [];
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const folded = fold(word);
    if (folded) words.push({ folded, start: index, end: index + word.length });
  }
  return words;
}

export function foldedWordsOf(text: string): string[] {
  // The index takes every message through here, and most are ASCII.
  if (ASCII.test(text)) return text.toLowerCase().match(ASCII_WORDS) ?? [];
  return wordsOf(text).map(({ folded }) => folded);
}

function fold(word: string): string {
  if (ASCII_WORD.test(word)) return word.toLowerCase();
  return foldLetters(word).replace(GAPS, "").normalize();
}

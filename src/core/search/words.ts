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

const ASCII_WORD = /^\w+$/;
/** Accents, Hebrew and Arabic vowel points, and marks that cannot be seen. Other scripts' marks are part of the spelling. */
const OPTIONAL_MARKS = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]|\u0670|\u0640|\u00ad|\p{Variation_Selector}/gu;
/** Whatever normalizing has made of a letter that the index would take for a gap, as the slash in ½. */
const GAPS = /[^\p{L}\p{N}\p{M}\p{Extended_Pictographic}]/gu;
/** Letters that Unicode does not take apart, but that people type without their stroke or on another keyboard. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  ħ: "h",
  ı: "i",
  ς: "σ",
  ی: "ي",
  ک: "ك",
};
const OTHER_DIGITS = /[\p{Nd}--\d]/gv;
const SPECIAL_LETTERS = new RegExp(`[${Object.keys(PLAIN_LETTERS).join("")}]`, "gu");

/** On ASCII text this agrees with FTS5's `ascii` tokenizer, which lets the index take such text as it is. */
export function wordsOf(text: string): Word[] {
  const words: Word[] = [];
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const folded = fold(word);
    if (folded) words.push({ folded, start: index, end: index + word.length });
  }
  return words;
}

export function foldedWordsOf(text: string): string[] {
  return wordsOf(text).map(({ folded }) => folded);
}

function fold(word: string): string {
  if (ASCII_WORD.test(word)) return word.toLowerCase();
  return word
    .normalize("NFKD")
    .toLowerCase()
    .replace(OPTIONAL_MARKS, "")
    .replace(GAPS, "")
    .replace(SPECIAL_LETTERS, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(OTHER_DIGITS, plainDigit)
    .normalize();
}

/** Unicode keeps each script's digits in a row from zero, and some scripts' rows side by side. */
function plainDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

/** Accents, Hebrew and Arabic vowel points, and marks that cannot be seen. Other scripts' marks are part of the spelling. */
const OPTIONAL_MARKS = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]|\u0670|\u0640|\u00ad|\p{Variation_Selector}/gu;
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

/** Text without its case, accents and width, and left decomposed. Search and the inbox's pickers compare this. */
export function foldLetters(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(OPTIONAL_MARKS, "")
    .replace(SPECIAL_LETTERS, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(OTHER_DIGITS, plainDigit);
}

/** Unicode keeps each script's digits in a row from zero, and some scripts' rows side by side. */
function plainDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

import { foldLetters } from "../../../../protocol/fold";

const KATAKANA = /[ァ-ヶ]/g;
const HIRAGANA_OFFSET = 0x60;

/**
 * What a picker or filter compares: text without its case, accents and width. Katakana meets the hiragana that an input
 * method shows first, and a Hangul syllable stays in its parts, so that one still being typed matches.
 */
export function matchKey(text: string): string {
  return foldLetters(text).replace(KATAKANA, (kana) => String.fromCharCode(kana.charCodeAt(0) - HIRAGANA_OFFSET));
}

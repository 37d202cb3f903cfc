import { foldLetters } from "../../protocol/fold";
import { foldedWordsOf } from "../words";

/** Words that say nothing of a topic, in the widget's languages. Those of one or two letters are left out anyway. */
const FILLERS = new Set(
  foldedWordsOf(`the and are was were can could would should will does did has have had how what when where why who which you your our
  their they this that there with for from about any not but get got its please thanks thank hello need want know tell just
  que los las una por para con como del cual donde cuando puedo hola gracias uma com não qual onde quando posso olá
  les des une est pour dans avec comment quel quelle vous mon mes pas bonjour merci
  der die das und ist ich sie ein eine wie wann kann mein meine mit für nicht hallo danke bitte كيف ماذا متى أين على هذا`),
);
/** Japanese writes its grammar in these, so two of them in a row name nothing. */
const HIRAGANA = /^\p{Script=Hiragana}+$/u;
const UNSPACED =
  /^[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Script=Thai}\p{Script=Lao}\p{Script=Khmer}\p{Script=Myanmar}ー]/u;
const LEAST_OVERLAP = 0.5;

/** Ranking always has a best article. This tells whether a text has anything to do with the question. */
export class Topic {
  /** For each word that matters, its pieces. */
  private readonly terms: string[][];

  constructor(question: string) {
    const words = foldedWordsOf(question);
    const terms = words.flatMap((word, index) => {
      if (!UNSPACED.test(word)) return word.length > 2 && !FILLERS.has(word) ? [piecesOf(word)] : [];
      const next = words[index + 1] ?? "";
      return UNSPACED.test(next) && !HIRAGANA.test(word + next) ? [[`${word} ${next}`]] : [];
    });
    // With nothing else to go by, as in "TV" or "how to", every word counts.
    this.terms = terms.length > 0 ? terms : words.map((word) => [` ${word} `]);
  }

  /** How many of the question's words the text has, or nearly has. */
  matchesIn(text: string): number {
    const folded = foldLetters(text)
      .normalize()
      .replace(/[^\p{L}\p{N}\p{M}]+/gu, " ");
    const joined = ` ${folded} `;
    const has = (piece: string): boolean =>
      joined.includes(piece) || (UNSPACED.test(piece.trim()) && joined.includes(piece.replaceAll(" ", "")));
    return this.terms.filter((pieces) => pieces.filter(has).length >= LEAST_OVERLAP * pieces.length).length;
  }
}

function piecesOf(word: string): string[] {
  const padded = ` ${word}`;
  return Array.from({ length: padded.length - 3 }, (_, at) => padded.slice(at, at + 4));
}

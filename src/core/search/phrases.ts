import { foldedWordsOf, type Span, type Word } from "../words";
import { hasDigit, isCode, nationalNumber, spansOfCode } from "./codes";

/** Words in a row, such as those of `ORD-1042` or `订单`. A message must have every phrase of a query. */
export interface Phrase {
  words: string[];
  /** Its last word may go on. */
  unfinished: boolean;
  /** Its words may be split or joined in any way. */
  isCode?: boolean;
}

type Term = Phrase & { typed: string };

/** The ways to read a query, of which a message must match one. The first takes it word for word. */
export function readingsOf(query: string): Phrase[][] {
  const terms = query
    .replace(/\+\s+/g, "+")
    .split(/\s+/)
    .map((typed) => ({ typed, words: foldedWordsOf(typed) }))
    .filter(({ words }) => words.length > 0)
    .map((term, index, all): Term => ({ ...term, unfinished: index === all.length - 1 }));
  const numbered = terms.map(({ words }) => words.some(hasDigit));
  const [first, end] = [numbered.indexOf(true), numbered.lastIndexOf(true) + 1];
  if (first < 0) return terms.length > 0 ? [terms] : [];

  // The words on either side may belong to the code, as in `ORD 1042` and `1012 AB`.
  const joinings = [first, Math.max(first - 1, 0), 0].flatMap((from) =>
    [end, end + 1, terms.length].flatMap((to) =>
      codesOf(terms.slice(from, to)).map((code) => [...terms.slice(0, from), code, ...terms.slice(to)]),
    ),
  );
  const eachAlone = terms.map((term) => codesOf([term]).at(-1) ?? term);
  return [...new Map([terms, ...joinings, eachAlone].map((each) => [JSON.stringify(each), each])).values()];
}

/** These terms as one code, and then without a phone number's prefix. */
function codesOf(terms: Term[]): Phrase[] {
  const joined = terms.flatMap(({ words }) => words).join("");
  if (!isCode(joined)) return [];
  const unfinished = terms.some((term) => term.unfinished);
  const national = nationalNumber(terms[0]?.typed ?? "", joined);
  return (national ? [joined, national] : [joined]).map((code) => ({ words: [code], unfinished, isCode: true }));
}

/** Where the phrases are, in order and without overlaps. Empty unless every one of them is there. */
export function locate(phrases: Phrase[], words: Word[]): Span[] {
  const found = phrases.map((phrase) => spansOf(phrase, words));
  if (found.some((spans) => spans.length === 0)) return [];
  const merged: Span[] = [];
  for (const [start, end] of found.flat().sort(([one], [other]) => one - other)) {
    const last = merged.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}

function spansOf(phrase: Phrase, words: Word[]): Span[] {
  if (phrase.isCode) return spansOfCode(phrase.words.join(""), phrase.unfinished, words);
  const last = phrase.words.length - 1;
  return words.flatMap(({ start }, at): Span[] => {
    const end = words[at + last]?.end;
    const isHere = phrase.words.every((wanted, offset) => {
      const word = words[at + offset]?.folded;
      return phrase.unfinished && offset === last ? word?.startsWith(wanted) : word === wanted;
    });
    return isHere && end !== undefined ? [[start, end]] : [];
  });
}

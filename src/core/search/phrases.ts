import { foldedWordsOf, type Word } from "./words";

/** Words in a row, such as those of `ORD-1042` or `订单`. A message must have every phrase of a query. */
export interface Phrase {
  words: string[];
  /** Its last word may go on. */
  unfinished: boolean;
}

/** Start and end, in UTF-16 units. */
export type Span = [number, number];

export function phrasesOf(query: string): Phrase[] {
  return query
    .split(/\s+/)
    .map(foldedWordsOf)
    .filter((words) => words.length > 0)
    .map((words, index, all) => ({ words, unfinished: index === all.length - 1 }));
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

import type { Database } from "bun:sqlite";
import type { Phrase } from "./phrases";

/** How many ways to finish a word are worth listing. */
const MAX_ENDINGS = 64;
export const USES_PER_SEEK = 64;

/** FTS5 expressions for a query. Each list is of conditions that must all hold. */
export interface Match {
  exact: string[];
  /**
   * Given if `exact` has a `word*`, which FTS5 answers by first gathering every match in the index. This leaves that word
   * out. Given only whole words, FTS5 can stop at the first page.
   */
  loose?: string[];
}

/** There must be at least one phrase. */
export function matchFor(index: Database, phrases: Phrase[]): Match {
  const finished = phrases.slice(0, -1).map(({ words }) => quoted(words));
  const words = phrases.at(-1)?.words ?? [];
  const lead = words.slice(0, -1);
  const endings = endingsOf(index, words.at(-1) ?? "");
  if (endings) return { exact: [...finished, anyOf(endings.map((word) => [...lead, word]))] };
  return { exact: [...finished, `${quoted(words)}*`], loose: lead.length > 0 ? [...finished, quoted(lead)] : finished };
}

export function anyOf(phrases: string[][]): string {
  return `(${phrases.map(quoted).join(" OR ")})`;
}

/** Folded words hold no quotes, so whatever was typed stays inside these. */
function quoted(words: string[]): string {
  return `"${words.join(" ")}"`;
}

/**
 * The indexed words that begin with `start`. Undefined if there are too many. The vocabulary has a row for each use of a
 * word, and a seek in it costs more the larger the index, so it is read on through rare words and sought past common ones.
 */
function endingsOf(index: Database, start: string): string[] | undefined {
  const uses = index.query<{ term: string }, [string, string]>(
    `select term from vocabulary where term between ? and ? limit ${USES_PER_SEEK}`,
  );
  const words = new Set([start]);
  for (let from = start; ; ) {
    const terms = uses.all(from, `${start}\u{10ffff}`).map(({ term }) => term);
    for (const term of terms) words.add(term);
    if (words.size > MAX_ENDINGS) return undefined;
    if (terms.length < USES_PER_SEEK) return [...words];
    from = `${terms.at(-1)}!`;
  }
}

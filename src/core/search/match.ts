import type { Database } from "bun:sqlite";
import type { Phrase } from "./phrases";

/** How many ways to finish a word are worth listing. */
const MAX_ENDINGS = 64;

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

/** The indexed words that begin with `start`. Undefined if there are too many. */
function endingsOf(index: Database, start: string): string[] | undefined {
  const next = index.query<{ term: string }, [string]>("select term from vocabulary where term >= ? limit 1");
  const words = new Set([start]);
  for (let term = next.get(start)?.term; term?.startsWith(start); term = next.get(`${term}!`)?.term) {
    if (words.add(term).size > MAX_ENDINGS) return undefined;
  }
  return [...words];
}

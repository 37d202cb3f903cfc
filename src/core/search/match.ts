import type { Database } from "bun:sqlite";
import { piecesOf } from "./codes";
import type { Phrase } from "./phrases";
import { endingsOf } from "./vocabulary";

/** FTS5 expressions for a query. Each list is of conditions that must all hold. */
export interface Match {
  exact: string[];
  /**
   * Given if `exact` has a `word*`, which FTS5 answers by first gathering every match in the index. This leaves that word
   * out. Given only whole words, FTS5 can stop at the first page.
   */
  loose?: string[];
}

/** There must be at least one reading. */
export function matchFor(index: Database, readings: Phrase[][]): Match {
  const matches = readings.map((phrases) => matchForReading(index, phrases));
  const exact = either(matches.map((match) => match.exact));
  if (matches.every(({ loose }) => !loose)) return { exact };
  return { exact, loose: either(matches.map((match) => match.loose ?? match.exact)) };
}

function either(alternatives: string[][]): string[] {
  if (alternatives.some((conditions) => conditions.length === 0)) return [];
  return [`(${alternatives.map((conditions) => `(${conditions.join(" AND ")})`).join(" OR ")})`];
}

function matchForReading(index: Database, phrases: Phrase[]): Match {
  if (phrases.at(-1)?.isCode) return { exact: phrases.flatMap(conditionsOf) };
  const finished = phrases.slice(0, -1).flatMap(conditionsOf);
  const words = phrases.at(-1)?.words ?? [];
  const lead = words.slice(0, -1);
  const endings = endingsOf(index, words.at(-1) ?? "");
  if (endings) return { exact: [...finished, anyOf(endings.map((word) => [...lead, word]))] };
  return { exact: [...finished, `${quoted(words)}*`], loose: lead.length > 0 ? [...finished, quoted(lead)] : finished };
}

function conditionsOf({ words, isCode }: Phrase): string[] {
  return isCode ? piecesOf(words.join("")).map((piece) => quoted([piece])) : [quoted(words)];
}

export function anyOf(phrases: string[][]): string {
  return `(${phrases.map(quoted).join(" OR ")})`;
}

/** Folded words hold no quotes, so whatever was typed stays inside these. */
function quoted(words: string[]): string {
  return `"${words.join(" ")}"`;
}

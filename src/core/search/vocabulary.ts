// The words that the index holds, once each. FTS5 can list them too, but to seek among them it reads through every use of
// the word before, which takes milliseconds beside a common one.
import type { Database } from "bun:sqlite";

/** How many ways to finish a word are worth listing. */
const MAX_ENDINGS = 64;

/** In order, so that a flood of new words visits each page once. */
export function learnWords(index: Database, words: Set<string>): void {
  index
    .query("insert or ignore into vocabulary select value from json_each(?) order by value")
    .run(JSON.stringify([...words]));
}

/** Takes out those that no entry has any longer, so that an erased word leaves the file. */
export function forgetWords(index: Database, words: Set<string>): void {
  index
    .query(
      `delete from vocabulary where word in (select value from json_each(?))
       and not exists (select 1 from entries where entries match '"' || word || '"')`,
    )
    .run(JSON.stringify([...words]));
}

/** `start`, and the indexed words that begin with it. Undefined if there are too many. */
export function endingsOf(index: Database, start: string): string[] | undefined {
  const longer = index
    .query<{ word: string }, [string, string]>(
      `select word from vocabulary where word > ? and word <= ? limit ${MAX_ENDINGS}`,
    )
    .all(start, `${start}\u{10ffff}`);
  return longer.length < MAX_ENDINGS ? [start, ...longer.map(({ word }) => word)] : undefined;
}

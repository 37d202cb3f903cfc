import type { Database } from "bun:sqlite";
import type { MessageHits, SearchQuery } from "../../protocol/search";
import { isUnwritable } from "../../store/damage";
import { catchUp } from "./catch-up";
import { find, type Searcher } from "./find";

/** Indexes what is waiting, then searches. On a full disk it searches the index as it stands. */
export function answer(index: Database, latest: number, searcher: Searcher, query: SearchQuery): MessageHits {
  let indexing = true;
  try {
    indexing = !catchUp(index, latest);
  } catch (error) {
    if (!isUnwritable(error)) throw error;
  }
  return { ...find(index, searcher, query), indexing };
}

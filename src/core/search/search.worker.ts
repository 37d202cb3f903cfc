import type { Database } from "bun:sqlite";
import type { MessageHits, SearchQuery } from "../../protocol/search";
import { isUnwritable } from "../../store/damage";
import { StoreUnavailable } from "../../store/writer";
import { serveCalls } from "../../workers/serve";
import { answer } from "./answer";
import { catchUp } from "./catch-up";
import type { Searcher } from "./find";
import { needsRebuilding, openIndex, removeIndex } from "./index-file";

export interface Files {
  index: string;
  database: string;
}

let opened: Database | undefined;

function close(): void {
  opened?.close();
  opened = undefined;
}

/** An index that turns out to be damaged or out of place is thrown away, and the work is done on a new one. */
function withIndex<Result>(files: Files, work: (index: Database) => Result): Result {
  const attempt = (): Result => {
    try {
      opened ??= openIndex(files.index, files.database);
      return work(opened);
    } catch (error) {
      close();
      if (needsRebuilding(error) || !isUnwritable(error)) throw error;
      throw new StoreUnavailable(`The server could not write to its search index: ${String(error)}`);
    }
  };
  try {
    return attempt();
  } catch (error) {
    if (!needsRebuilding(error)) throw error;
    removeIndex(files.index);
    return attempt();
  }
}

const api = {
  catchUp: (files: Files, latest: number): boolean => withIndex(files, (index) => catchUp(index, latest)),
  search: (files: Files, latest: number, searcher: Searcher, query: SearchQuery): MessageHits =>
    withIndex(files, (index) => answer(index, latest, searcher, query)),
  close,
};
export type SearchApi = typeof api;

serveCalls(api, StoreUnavailable);

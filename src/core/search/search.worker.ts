import type { Database } from "bun:sqlite";
import type { SearchPage, SearchQuery } from "../../protocol/search";
import { serveCalls } from "../../workers/serve";
import { catchUp } from "./catch-up";
import { find, type Searcher } from "./find";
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
    opened ??= openIndex(files.index, files.database);
    return work(opened);
  };
  try {
    return attempt();
  } catch (error) {
    close();
    if (!needsRebuilding(error)) throw error;
    removeIndex(files.index);
    return attempt();
  }
}

const api = {
  catchUp: (files: Files): boolean => withIndex(files, catchUp),
  search: (files: Files, searcher: Searcher, query: SearchQuery): SearchPage =>
    withIndex(files, (index) => {
      const indexing = !catchUp(index);
      return { ...find(index, searcher, query), indexing };
    }),
  close,
};
export type SearchApi = typeof api;

serveCalls(api);

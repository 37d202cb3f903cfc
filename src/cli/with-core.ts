import type { Core } from "../core/core";
import { createCore } from "../core/create-core";
import { createLog } from "../log";
import { openStore } from "../store/open";

/** Opens the data folder for one command, whether or not a server is running on it. */
export async function withCore<Result>(dataDir: string, work: (core: Core) => Promise<Result>): Promise<Result> {
  const store = await openStore(dataDir, "command");
  try {
    return await work(createCore(store, { log: createLog(), rateLimits: false }));
  } finally {
    store.close();
  }
}

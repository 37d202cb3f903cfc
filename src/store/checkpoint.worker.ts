import { Database } from "bun:sqlite";
import { serveCalls } from "../workers/serve";

const MAX_ROUNDS = 8;

const api = {
  /** Copies the WAL into the database, round after round, until one round finds at most `fewPages` that are new. */
  copy(file: string, fewPages: number): void {
    using client = new Database(file, { readwrite: true });
    for (let round = 0, before = 0; round < MAX_ROUNDS; round++) {
      const copied =
        client.query<{ checkpointed: number }, []>("PRAGMA wal_checkpoint(PASSIVE)").get()?.checkpointed ?? 0;
      if (copied - before <= fewPages) return;
      before = copied;
    }
  },
};
export type CheckpointApi = typeof api;

serveCalls(api);

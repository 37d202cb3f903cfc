import { Database } from "bun:sqlite";
import { Problem } from "../../problem";
import { serveCalls } from "../../workers/serve";
import { findDamage, isDamage, isUnwritable } from "../damage";
import { openReadOnly } from "../database";
import { databaseFile } from "../folder";
import { damaged } from "../open";
import { countMessages } from "./archive";

const api = {
  /** The only step that holds up the server's checkpoints, so it does nothing else and never waits for the disk. */
  copy: (dataDir: string, copyFile: string): void =>
    explaining(dataDir, () => {
      using _ = holdCheckpoints(databaseFile(dataDir));
      using live = openReadOnly(databaseFile(dataDir)).$client;
      live.run("PRAGMA synchronous = OFF");
      live.run("VACUUM INTO ?", [copyFile]);
    }),

  /** Reads all of the copy, and counts its messages. */
  check: (dataDir: string, copyFile: string): number =>
    explaining(dataDir, () => {
      using copy = new Database(copyFile);
      const damage = findDamage(copy, "quick_check");
      if (damage) throw damaged(dataDir, damage);
      return countMessages(copy);
    }),
};

/**
 * The WAL grows for as long as the copy reads, and the server's first commit afterwards would checkpoint all of it while
 * chat waits. So this keeps a read open a little longer, and starts that checkpoint itself in the instant that it ends.
 */
function holdCheckpoints(file: string): Disposable {
  const client = new Database(file, { readwrite: true });
  client.run("PRAGMA busy_timeout = 5000; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON");
  client.run("BEGIN; SELECT 1 FROM sqlite_schema");
  return {
    [Symbol.dispose]() {
      try {
        client.run("COMMIT; PRAGMA wal_checkpoint(PASSIVE)");
      } catch {
        // On a full or read-only disk, which is when a backup matters most, it is left to the server.
      }
      client.close();
    },
  };
}

/** Here, because an error's code does not cross threads. */
function explaining<Result>(dataDir: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (isDamage(error)) throw damaged(dataDir, error.message);
    if (!isUnwritable(error)) throw error;
    throw new Problem(`The backup failed (${error.message}). Check that its disk has room for a copy of the database.`);
  }
}

export type SnapshotApi = typeof api;

serveCalls(api, Problem);

import type { Database } from "bun:sqlite";
import { closeSync, fdatasync, fdatasyncSync, fstatSync, openSync } from "node:fs";
import { promisify } from "node:util";
import { BackgroundWorker } from "../workers/background-worker";
import type { CheckpointApi } from "./checkpoint.worker";
import type { ReadOnlyDb } from "./database";
import { openReadOnly } from "./database";

/** The file is cut back to this whenever the WAL starts over, so a larger one is due for a checkpoint. */
const KEPT_BYTES = 60 * 1024 * 1024;
/** How much more it may grow before the next try, when a reader such as a backup was in the way. */
const RETRY_BYTES = 16 * 1024 * 1024;
/** What the main thread is left to copy, in pages. */
const FEW_PAGES = 1000;

export type SyncFile = (descriptor: number) => Promise<void>;

/** Takes the waits for the disk off the main thread: syncing the write-ahead log, and most of each checkpoint. */
export class Wal {
  /** A connection that `pin` holds at one moment of the database. */
  readonly snapshot: ReadOnlyDb;
  private readonly descriptor: number;
  private readonly worker = new BackgroundWorker<CheckpointApi>("store/checkpoint.worker.ts");
  private checkpoint: "not due" | "copying" | "copied" = "not due";
  private dueAtBytes = KEPT_BYTES;

  constructor(
    private readonly client: Database,
    private readonly syncFile: SyncFile = promisify(fdatasync),
  ) {
    // SQLite still syncs around checkpoints. It only leaves the sync after each commit to us.
    client.run(`PRAGMA synchronous = NORMAL; PRAGMA wal_autocheckpoint = 0; PRAGMA journal_size_limit = ${KEPT_BYTES}`);
    this.snapshot = openReadOnly(client.filename);
    this.descriptor = openSync(`${client.filename}-wal`, "r+");
    // A server that was killed may have left a commit that is not on disk yet.
    this.syncNow();
  }

  pin(): void {
    this.snapshot.$client.query("BEGIN").run();
    this.snapshot.$client.query("PRAGMA schema_version").values();
  }

  unpin(): void {
    this.snapshot.$client.query("COMMIT").run();
  }

  sync(): Promise<void> {
    return this.syncFile(this.descriptor);
  }

  syncNow(): void {
    fdatasyncSync(this.descriptor);
  }

  /** Call it between commits, while nothing is pinned: only then can the WAL be copied to its end and start over. */
  checkpointIfDue(): void {
    if (this.checkpoint === "copying") return;
    const { size } = fstatSync(this.descriptor);
    if (size <= KEPT_BYTES) this.dueAtBytes = KEPT_BYTES;
    if (this.checkpoint === "copied") {
      this.checkpoint = "not due";
      this.dueAtBytes = size + RETRY_BYTES;
      this.client.query("PRAGMA wal_checkpoint(PASSIVE)").values();
    } else if (size > this.dueAtBytes) {
      this.checkpoint = "copying";
      // Should the thread fail, the main thread copies it all.
      const copying = this.worker.call("copy", this.client.filename, FEW_PAGES).catch(() => {});
      void copying.then(() => (this.checkpoint = "copied"));
    }
  }

  close(): void {
    this.worker.stop();
    this.snapshot.$client.close();
    closeSync(this.descriptor);
  }
}

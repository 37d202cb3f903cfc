import { SQLiteError } from "bun:sqlite";
import { Signal } from "../protocol/signal";
import type { ReadOnlyDb, WritableDb } from "./database";
import { switching } from "./database";
import type { Wal } from "./wal";

export interface Transaction {
  readonly db: WritableDb;
  /** Runs once the write is on disk, in commit order. Never runs if the write fails. */
  afterCommit(effect: () => void): void;
  /** Runs if the write is undone, before anything else can read. */
  afterRollback(effect: () => void): void;
}

/** The database cannot be written to just now. Nothing of the write was stored, so it can be tried again. */
export class StoreUnavailable extends Error {}

class Write implements Transaction {
  readonly outcome = Promise.withResolvers<unknown>();
  private readonly committed: (() => void)[] = [];
  private readonly rolledBack: (() => void)[] = [];
  private result: unknown;
  private failure: { error: unknown } | undefined;

  constructor(
    readonly db: WritableDb,
    private readonly work: (tx: Transaction) => unknown,
  ) {}

  afterCommit(effect: () => void): void {
    this.committed.push(effect);
  }

  afterRollback(effect: () => void): void {
    this.rolledBack.push(effect);
  }

  run(): void {
    this.result = this.work(this);
  }

  fail(error: unknown): void {
    this.failure = { error };
    for (const effect of this.rolledBack.splice(0)) effect();
  }

  settle(): void {
    try {
      if (this.failure) throw this.failure.error;
      for (const effect of this.committed) effect();
      this.outcome.resolve(this.result);
    } catch (error) {
      this.outcome.reject(error);
    }
  }
}

const GATHER_TURNS = 4;

/**
 * Group commit: all writes that are waiting share one transaction, and so one wait for the disk. Given a `Wal`, that
 * wait is on another thread, and until it is over `reader` shows the database as it was before the commit.
 */
export class Writer {
  readonly stats = { commits: 0, writes: 0, failures: 0, seconds: 0 };
  /** Reads what is on disk. Inside a write it also reads what that transaction has done. */
  readonly reader: ReadOnlyDb = switching(() => (this.unsynced && !this.isWriting && this.wal?.snapshot) || this.db);
  /** A sync has failed. What the disk holds is then unknown until a new process has opened it, so nothing more is written. */
  readonly lostDisk = new Signal<unknown>();
  private waiting: Write[] = [];
  /** Committed, and not yet known to be on disk. */
  private unsynced: Write[] | undefined;
  private isWriting = false;
  private refusal: string | undefined;
  private hasLostDisk = false;

  constructor(
    private readonly db: WritableDb,
    private readonly wal?: Wal,
  ) {}

  /** Runs `work`, which is synchronous, once, and resolves when it is on disk. If `work` throws, it alone is undone. */
  commit<Result>(work: (tx: Transaction) => Result): Promise<Result> {
    if (this.refusal) return Promise.reject(new StoreUnavailable(this.refusal));
    const write = new Write(this.db, work);
    if (this.waiting.push(write) === 1 && !this.unsynced) this.gather(0, GATHER_TURNS);
    return write.outcome.promise as Promise<Result>;
  }

  /** Resolves once all that another connection can have read so far is on disk. Await it before showing such a read. */
  async synced(): Promise<void> {
    if (this.unsynced) await this.commit(() => {});
  }

  /** Commits what is waiting, and refuses whatever comes later. */
  close(): void {
    this.refusal ??= "The server is stopping. Try again in a moment.";
    this.flush();
  }

  /** Commits what is waiting and waits for the disk here and now. Upkeep that needs the database to itself calls it first. */
  flush(): void {
    if (this.isWriting) return;
    if (!this.unsynced) this.commitWaiting();
    while (this.unsynced && !this.hasLostDisk) {
      try {
        this.wal?.syncNow();
      } catch (error) {
        this.giveUp(error);
      }
      this.finishSync(this.unsynced);
    }
  }

  /** Frees the pages that SQLite keeps in memory. The system's own cache still has them. */
  dropCache(): void {
    this.execute("PRAGMA shrink_memory");
  }

  private commitWaiting(earlier: Write[] = []): void {
    const batch = this.waiting.splice(0);
    const needsSync = batch.length > 0 && this.run(batch);
    if (needsSync) {
      this.unsynced = batch;
      this.wal?.sync().then(
        () => this.finishSync(batch),
        (error) => this.giveUp(error),
      );
    }
    // The earlier batch is announced while the disk is busy with this one.
    for (const write of earlier) write.settle();
    if (!needsSync) for (const write of batch) write.settle();
  }

  private finishSync(batch: Write[]): void {
    if (this.unsynced !== batch || this.hasLostDisk) return;
    this.unsynced = undefined;
    this.wal?.unpin();
    this.commitWaiting(batch);
  }

  /** The snapshot stays pinned, so that the commit which may be lost is never read. */
  private giveUp(cause: unknown): void {
    if (this.hasLostDisk) return;
    this.hasLostDisk = true;
    this.stats.failures++;
    this.refusal = `The server's disk failed to sync (${(cause as Error).message}). Send it again once the server is back.`;
    for (const write of [...(this.unsynced ?? []), ...this.waiting.splice(0)]) {
      write.outcome.reject(new StoreUnavailable(this.refusal, { cause }));
    }
    this.lostDisk.emit(cause);
  }

  /** Whether it has left a commit for `wal` to sync. */
  private run(batch: Write[]): boolean {
    const began = performance.now();
    this.isWriting = true;
    try {
      const needsSync = this.transact(batch);
      this.stats.commits++;
      this.stats.writes += batch.length;
      return needsSync;
    } catch (cause) {
      this.stats.failures++;
      const error = new StoreUnavailable(
        `The server could not write to its database (${(cause as Error).message}). Its disk may be full or read-only. Nothing was stored.`,
        { cause },
      );
      for (const write of batch) write.fail(error);
      return false;
    } finally {
      this.isWriting = false;
      this.stats.seconds += (performance.now() - began) / 1000;
    }
  }

  /** Lets the event loop go round again for as long as that brings more writes. */
  private gather(seen: number, turnsLeft: number): void {
    setImmediate(() => {
      if (turnsLeft > 0 && this.waiting.length > seen) this.gather(this.waiting.length, turnsLeft - 1);
      else if (!this.unsynced) this.commitWaiting();
    });
  }

  private transact(batch: Write[]): boolean {
    this.wal?.checkpointIfDue();
    this.execute("BEGIN IMMEDIATE");
    try {
      const before = this.countChanges();
      for (const write of batch) this.runApart(write);
      const wal = this.countChanges() === before ? undefined : this.wal;
      wal?.pin();
      this.execute("COMMIT");
      return wal !== undefined;
    } catch (error) {
      if (this.wal?.snapshot.$client.inTransaction) this.wal.unpin();
      if (this.db.$client.inTransaction) this.execute("ROLLBACK");
      throw error;
    }
  }

  private countChanges(): unknown {
    return this.db.$client.query("SELECT total_changes()").values()[0]?.[0];
  }

  private runApart(write: Write): void {
    this.execute("SAVEPOINT write");
    try {
      write.run();
    } catch (error) {
      if (isStorageFault(error)) throw error;
      this.execute("ROLLBACK TO write");
      write.fail(error);
    }
    this.execute("RELEASE write");
  }

  private execute(statement: string): void {
    this.db.$client.query(statement).run();
  }
}

function isStorageFault(error: unknown): boolean {
  return (
    error instanceof SQLiteError && /^SQLITE_(FULL|IOERR|READONLY|BUSY|CANTOPEN|CORRUPT|NOMEM)/.test(error.code ?? "")
  );
}

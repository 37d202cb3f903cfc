import { SQLiteError } from "bun:sqlite";
import type { WritableDb } from "./database";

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

/** Group commit: all writes that are waiting share one transaction, and so one wait for the disk. */
export class Writer {
  readonly stats = { commits: 0, writes: 0, failures: 0, seconds: 0 };
  private waiting: Write[] = [];
  private closed = false;

  constructor(private readonly db: WritableDb) {}

  /** Runs `work`, which is synchronous, once, and resolves when it is on disk. If `work` throws, it alone is undone. */
  commit<Result>(work: (tx: Transaction) => Result): Promise<Result> {
    if (this.closed) return Promise.reject(new StoreUnavailable("The server is stopping. Try again in a moment."));
    const write = new Write(this.db, work);
    if (this.waiting.push(write) === 1) this.gather(0, GATHER_TURNS);
    return write.outcome.promise as Promise<Result>;
  }

  /** Commits what is waiting, and refuses whatever comes later. */
  close(): void {
    this.closed = true;
    this.flush();
  }

  /** Commits what is waiting now, not at the end of the tick. */
  flush(): void {
    const batch = this.waiting;
    if (batch.length === 0) return;
    this.waiting = [];
    const began = performance.now();
    try {
      this.transact(batch);
      this.stats.commits++;
      this.stats.writes += batch.length;
    } catch (cause) {
      this.stats.failures++;
      const error = new StoreUnavailable(
        `The server could not write to its database (${(cause as Error).message}). Its disk may be full or read-only. Nothing was stored.`,
        { cause },
      );
      for (const write of batch) write.fail(error);
    }
    this.stats.seconds += (performance.now() - began) / 1000;
    for (const write of batch) write.settle();
  }

  /** Lets the event loop go round again for as long as that brings more writes. */
  private gather(seen: number, turnsLeft: number): void {
    setImmediate(() => {
      if (turnsLeft > 0 && this.waiting.length > seen) this.gather(this.waiting.length, turnsLeft - 1);
      else this.flush();
    });
  }

  private transact(batch: Write[]): void {
    this.execute("BEGIN IMMEDIATE");
    try {
      for (const write of batch) this.runApart(write);
      this.execute("COMMIT");
    } catch (error) {
      if (this.db.$client.inTransaction) this.execute("ROLLBACK");
      throw error;
    }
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

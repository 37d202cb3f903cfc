import { type Database, SQLiteError } from "bun:sqlite";

export interface Transaction {
  /** Runs once the write is on disk, in commit order. Never runs if the write fails. */
  afterCommit(effect: () => void): void;
}

/** The database cannot be written to just now. Nothing of the write was stored, so it can be tried again. */
export class StoreUnavailable extends Error {}

class Write implements Transaction {
  effects: (() => void)[] = [];
  result: unknown;
  failure: { error: unknown } | undefined;
  readonly outcome = Promise.withResolvers<unknown>();

  constructor(private readonly work: (tx: Transaction) => unknown) {}

  afterCommit(effect: () => void): void {
    this.effects.push(effect);
  }

  run(): void {
    this.effects = [];
    this.result = this.work(this);
  }

  settle(): void {
    try {
      if (this.failure) throw this.failure.error;
      for (const effect of this.effects) effect();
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
  /** Called when something that a write has read may have been undone. */
  onRollback = (): void => {};
  private waiting: Write[] = [];
  private closed = false;

  constructor(private readonly client: Database) {}

  /**
   * Resolves once `work` is on disk. `work` is synchronous and may run twice, so it must leave everything outside the
   * database to `afterCommit`.
   */
  commit<Result>(work: (tx: Transaction) => Result): Promise<Result> {
    if (this.closed) return Promise.reject(new StoreUnavailable("The server is stopping. Try again in a moment."));
    const write = new Write(work);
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
      this.store(batch);
      this.stats.commits++;
      this.stats.writes += batch.length;
    } catch (cause) {
      this.stats.failures++;
      const error = new StoreUnavailable(
        `The server could not write to its database (${(cause as Error).message}). Its disk may be full or read-only. Nothing was stored.`,
        { cause },
      );
      for (const write of batch) write.failure = { error };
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

  /** Savepoints are costly and failures are rare, so a batch gets them only after it has failed without. */
  private store(batch: Write[]): void {
    try {
      this.transact(batch, (write) => write.run());
    } catch (error) {
      if (isStorageFault(error)) throw error;
      this.transact(batch, (write) => this.runApart(write));
    }
  }

  private transact(batch: Write[], run: (write: Write) => void): void {
    this.client.query("BEGIN IMMEDIATE").run();
    try {
      for (const write of batch) run(write);
      this.client.query("COMMIT").run();
    } catch (error) {
      this.onRollback();
      if (this.client.inTransaction) this.client.run("ROLLBACK");
      throw error;
    }
  }

  private runApart(write: Write): void {
    this.client.query("SAVEPOINT write").run();
    try {
      write.run();
    } catch (error) {
      if (isStorageFault(error)) throw error;
      write.failure = { error };
      this.onRollback();
      this.client.query("ROLLBACK TO write").run();
    }
    this.client.query("RELEASE write").run();
  }
}

function isStorageFault(error: unknown): boolean {
  return (
    error instanceof SQLiteError && /^SQLITE_(FULL|IOERR|READONLY|BUSY|CANTOPEN|CORRUPT|NOMEM)/.test(error.code ?? "")
  );
}

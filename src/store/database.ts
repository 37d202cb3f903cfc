import { Database } from "bun:sqlite";
import { type BunSQLiteDatabase, drizzle } from "drizzle-orm/bun-sqlite";

/** Only a commit hands one out, as `tx.db`. */
export type WritableDb = BunSQLiteDatabase & { $client: Database };
/** All that can be done outside a commit is to read. */
export type Db = Pick<WritableDb, "select" | "selectDistinct" | "$count">;
/** A connection of its own, on which SQLite refuses every write. */
export type ReadOnlyDb = Db & { $client: Database };

/** How long to wait for the other writer: a command run beside the server, or the server beside a command. */
const BUSY_TIMEOUT_MS = 5000;
/**
 * As many as fit in `WAL_KEPT_BYTES`, and sixteen times SQLite's default: a busy conversation's pages are copied out once,
 * not sixteen times, and fewer sends wait for it.
 */
const CHECKPOINT_PAGES = 16_000;
const WAL_KEPT_BYTES = 64 * 1024 * 1024;

export function openDatabase(file: string): WritableDb {
  const client = new Database(file, { create: true });
  try {
    client.run(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    client.run("PRAGMA journal_mode = WAL");
    client.run(`
      PRAGMA synchronous = FULL;
      PRAGMA foreign_keys = ON;
      PRAGMA secure_delete = ON;
      PRAGMA temp_store = MEMORY;
      PRAGMA cache_size = -8000;
      PRAGMA wal_autocheckpoint = ${CHECKPOINT_PAGES};
      PRAGMA journal_size_limit = ${WAL_KEPT_BYTES}`);
  } catch (error) {
    client.close();
    throw error;
  }
  return drizzle({ client, casing: "snake_case" });
}

/** For workers, which read beside the one writer. */
export function openReadOnly(file: string): ReadOnlyDb {
  const client = new Database(file, { readonly: true });
  client.run(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
  return drizzle({ client, casing: "snake_case" });
}

/**
 * Declares a statement that is prepared on first use, once for each database. One that writes is built from
 * `(db: WritableDb)`, and can then be run only with `tx.db`.
 */
export function prepared<Statement, Handle extends Db = Db>(
  build: (db: Handle) => { prepare(): Statement },
): (db: Handle) => Statement {
  const statements = new WeakMap<Handle, Statement>();
  return (db) => {
    let statement = statements.get(db);
    if (!statement) {
      statement = build(db).prepare();
      statements.set(db, statement);
    }
    return statement;
  };
}

import { Database } from "bun:sqlite";
import { type BunSQLiteDatabase, drizzle } from "drizzle-orm/bun-sqlite";
import { Problem } from "../problem";

/** Only a commit hands one out, as `tx.db`. */
export type WritableDb = BunSQLiteDatabase & { $client: Database };
/** All that can be done outside a commit is to read. */
export type Db = Pick<WritableDb, "select" | "selectDistinct" | "$count">;
/** A connection of its own, on which SQLite refuses every write. */
export type ReadOnlyDb = Db & { $client: Database };

/** That of macOS 15, where Bun uses the system's SQLite. Elsewhere it brings a newer one. */
export const OLDEST_SQLITE = "3.43.2";
/** How long to wait for the other writer: a command run beside the server, or the server beside a command. */
const BUSY_TIMEOUT_MS = 5000;
/**
 * As many as fit in `WAL_KEPT_BYTES`, and sixteen times SQLite's default: a busy conversation's pages are copied out once,
 * not sixteen times, and fewer sends wait for it.
 */
const CHECKPOINT_PAGES = 16_000;
const WAL_KEPT_BYTES = 64 * 1024 * 1024;

const CONNECTION = Symbol("connection");

export function openDatabase(file: string): WritableDb {
  const client = new Database(file, { create: true });
  try {
    requireSqlite(String(client.query("SELECT sqlite_version()").values()[0]?.[0]));
    // On macOS, a plain fsync leaves the data in the drive's cache.
    client.run(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}; PRAGMA fullfsync = ON`);
    client.run("PRAGMA journal_mode = WAL");
    client.run(`
      PRAGMA synchronous = FULL;
      PRAGMA foreign_keys = ON;
      PRAGMA secure_delete = ON;
      PRAGMA trusted_schema = ON; -- Before SQLite 3.44, a trigger needs it to write to FTS5.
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

export function requireSqlite(version: string): void {
  if (version.localeCompare(OLDEST_SQLITE, "en", { numeric: true }) >= 0) return;
  throw new Problem(
    `Porch needs SQLite ${OLDEST_SQLITE} or later, and this system has ${version}. ` +
      "On macOS it comes with the system: use macOS 15 or later.",
  );
}

/** For workers, which read beside the one writer. */
export function openReadOnly(file: string): ReadOnlyDb {
  const client = new Database(file, { readonly: true });
  client.run(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
  return drizzle({ client, casing: "snake_case" });
}

/** A handle that reads through whichever connection `current` names at the moment of each query. */
export function switching(current: () => ReadOnlyDb): ReadOnlyDb {
  return new Proxy({} as ReadOnlyDb, {
    get(_, name: keyof ReadOnlyDb | typeof CONNECTION) {
      const db = current();
      if (name === CONNECTION) return db;
      return typeof db[name] === "function" ? db[name].bind(db) : db[name];
    },
  });
}

/**
 * Declares a statement that is prepared on first use, once for each database. One that writes is built from
 * `(db: WritableDb)`, and can then be run only with `tx.db`.
 */
export function prepared<Statement, Handle extends Db = Db>(
  build: (db: Handle) => { prepare(): Statement },
): (db: Handle) => Statement {
  const statements = new WeakMap<Handle, Statement>();
  return (handle) => {
    const db = (handle as { [CONNECTION]?: Handle })[CONNECTION] ?? handle;
    let statement = statements.get(db);
    if (!statement) {
      statement = build(db).prepare();
      statements.set(db, statement);
    }
    return statement;
  };
}

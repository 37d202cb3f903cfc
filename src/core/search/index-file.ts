import { constants, Database, SQLiteError } from "bun:sqlite";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { databaseBytes } from "../../store/scrub";

/** Raise it with any change to the tables below or to how words are folded: every index is then built again. */
const FORMAT = 3;

/**
 * An entry's rowid is its message's `seq`. It keeps the words that it was given, because FTS5 can take words out of the
 * file only if it is told which they were, and by then the message no longer says. `scope` is one more word, for who
 * may see it. With this much memory a batch is written as one segment, and merges are half as frequent as by default.
 */
const SCHEMA = `
  create virtual table entries using fts5(words, scope, conversation unindexed, tokenize = ascii, columnsize = 0);
  insert into entries (entries, rank) values ('secure-delete', 1), ('hashsize', 4194304), ('automerge', 8);
  create table vocabulary (word text primary key) without rowid;
  create table progress (seq integer not null, fingerprint text, began_at integer not null);
  insert into progress select 0, null, coalesce(max(seq), 0) from porch.changes;
  pragma user_version = ${FORMAT}`;

export interface Progress {
  /** The last change that the index has followed. */
  seq: number;
  /** The latest change when the index was begun. What was erased by then never got in. */
  beganAt: number;
}

export function indexFile(dataDir: string): string {
  return join(dataDir, "search.db");
}

/** Opens the index with the database attached, read-only, as `porch`. One that does not belong to it is replaced. */
export function openIndex(file: string, databaseFile: string): Database {
  const { SQLITE_OPEN_READWRITE, SQLITE_OPEN_CREATE, SQLITE_OPEN_URI } = constants;
  const index = new Database(file, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_URI);
  try {
    index.run("pragma busy_timeout = 5000");
    index.run("pragma journal_mode = wal");
    index.run("pragma synchronous = normal; pragma secure_delete = on; pragma temp_store = memory");
    index.run("attach ? as porch", [`${pathToFileURL(databaseFile).href}?mode=ro`]);
    if (!index.query("select 1 from main.sqlite_schema").get()) index.transaction(() => index.run(SCHEMA))();
    if (!isCurrent(index)) throw new UnusableIndex();
    return index;
  } catch (error) {
    index.close();
    throw error;
  }
}

export function removeIndex(file: string): void {
  for (const suffix of ["", "-wal", "-shm"]) rmSync(file + suffix, { force: true });
}

/** Searches wait while the file is rewritten, so a larger one is left to `porch compact`. */
const SCRUBBED_BYTES = 32 * 1024 * 1024;

/** Removes what deleting can leave: the start of a word as the key of an index page, or a stale copy of a moved row. */
export function scrub(index: Database): void {
  if (databaseBytes(index) > SCRUBBED_BYTES) return;
  index.run("insert into entries (entries) values ('rebuild')");
  index.run("vacuum main");
}

class UnusableIndex extends Error {}

/** Whether building the index again would help. It would not with a full disk. */
export function needsRebuilding(error: unknown): boolean {
  if (error instanceof UnusableIndex) return true;
  // A missing table or a garbled FTS5 setting is a plain SQLITE_ERROR, which has no code here.
  return error instanceof SQLiteError && /^SQLITE_(CORRUPT|NOTADB|ERROR|CONSTRAINT)/.test(error.code ?? "SQLITE_ERROR");
}

export function readProgress(index: Database): Progress {
  const progress = index.query<Progress, []>("select seq, began_at as beganAt from progress").get();
  if (!progress) throw new UnusableIndex();
  return progress;
}

/** A restored database gives the same numbers to other changes, so the number alone does not say where the index is. */
const FINGERPRINT = `(
  select json_array(type, conversation_id, message_id, created_at) from porch.changes where changes.seq = $seq
)`;

export function saveProgress(index: Database, seq: number): void {
  index.query(`update progress set seq = $seq, fingerprint = ${FINGERPRINT}`).run({ $seq: seq });
}

function isCurrent(index: Database): boolean {
  if (index.query("pragma user_version").values()[0]?.[0] !== FORMAT) return false;
  const { seq, beganAt } = readProgress(index);
  // A database that has fewer changes than the index once saw has been restored.
  if (!index.query("select 1 where (select coalesce(max(seq), 0) from porch.changes) >= ?").get(beganAt)) return false;
  return index.query(`select 1 from progress where fingerprint is ${FINGERPRINT}`).get({ $seq: seq }) !== null;
}

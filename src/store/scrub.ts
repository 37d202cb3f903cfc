import type { Database } from "bun:sqlite";

/** Rewriting holds up chat for as long as it takes, so a larger database is left to `porch compact`. */
const REWRITTEN_LIVE_BYTES = 32 * 1024 * 1024;

/** SQLite can leave a stale copy behind when it moves a row between pages. Only rewriting the file removes those. */
export function rewriteIfSmall(client: Database): void {
  if (databaseBytes(client) <= REWRITTEN_LIVE_BYTES) client.run("VACUUM");
}

/** Of the pages in use, those in the WAL included. */
export function databaseBytes(client: Database): number {
  const pages =
    "SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size";
  return Number(client.query(pages).values()[0]?.[0]);
}

/**
 * `secure_delete` overwrites deleted rows, but their earlier pages stay in the WAL, and in the file until the next
 * checkpoint. This empties the WAL. It waits for no reader, such as a backup, and answers false if one is in the way.
 */
export function emptyWal(client: Database): boolean {
  const [[timeout] = []] = client.query("PRAGMA busy_timeout").values();
  client.run("PRAGMA busy_timeout = 0");
  try {
    return client.query<{ busy: number }, []>("PRAGMA wal_checkpoint(TRUNCATE)").get()?.busy === 0;
  } finally {
    client.run(`PRAGMA busy_timeout = ${Number(timeout)}`);
  }
}

/** The rewrite at any size. Its working copy goes in a temporary file, since it may not fit in memory. */
export function compact(client: Database): void {
  client.run("PRAGMA temp_store = FILE");
  client.run("VACUUM");
}

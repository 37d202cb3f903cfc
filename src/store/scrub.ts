import type { Database } from "bun:sqlite";

/**
 * `secure_delete` overwrites deleted rows, but their earlier pages stay in the WAL, and in the file until the next
 * checkpoint. This empties the WAL. It waits for no reader, such as a backup, and answers false if one is in the way.
 */
export function scrub(client: Database): boolean {
  const [[timeout] = []] = client.query("PRAGMA busy_timeout").values();
  client.run("PRAGMA busy_timeout = 0");
  try {
    return client.query<{ busy: number }, []>("PRAGMA wal_checkpoint(TRUNCATE)").get()?.busy === 0;
  } finally {
    client.run(`PRAGMA busy_timeout = ${Number(timeout)}`);
  }
}

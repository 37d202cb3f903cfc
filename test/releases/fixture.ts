import { Database } from "bun:sqlite";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Client } from "../support/client";

/** Links start with it, so that no answer depends on a port. Nothing is ever fetched from it. */
export const PUBLIC_URL = "https://chat.shop.example";
/** These are emptied as soon as they are written, or worked out from other tables, as are the `…_texts` indexes. */
const HOLDS_NO_DATA = ["write_probes", "queue_counts", "lanes", "label_counts", "unindexed"];

export const archiveOf = (name) => join(import.meta.dir, name, "data.tar.gz");
export const recordingOf = (name) => join(import.meta.dir, name, "recording.json");

/** Oldest first. */
export function fixtureNames() {
  const folders = readdirSync(import.meta.dir, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders.map(({ name }) => name).sort(Bun.semver.order);
}

export async function unpack(name, dataDir) {
  await new Bun.Archive(await Bun.file(archiveOf(name)).bytes()).extract(dataDir);
}

/** By table, for every table that keeps what is put in it. */
export function rowCounts(dataDir) {
  using db = new Database(join(dataDir, "porch.db"), { readonly: true });
  const tables = db.query("select name from sqlite_schema where type = 'table' and name not glob 'sqlite_*'").values();
  const kept = tables.flat().filter((table) => !HOLDS_NO_DATA.includes(table) && !/_texts/.test(table));
  return Object.fromEntries(kept.map((table) => [table, db.query(`select count(*) from "${table}"`).values()[0][0]]));
}

/** From each caller's name and headers to their name and a client. */
export function clientsOf(server, callers) {
  return Object.fromEntries(Object.entries(callers).map(([name, headers]) => [name, new Client(server, headers)]));
}

import { expect, test } from "bun:test";
import { join } from "node:path";
import { openDatabase, openReadOnly } from "../../src/store/database";
import { StoreUnavailable, Writer } from "../../src/store/writer";
import { tempFolder } from "../support/folder";

function openScratch() {
  const folder = tempFolder();
  const file = join(folder.path, "scratch.db");
  const client = openDatabase(file).$client;
  client.run("create table words (word text unique)");
  const reader = openReadOnly(file).$client;
  return {
    client,
    writer: new Writer(client),
    insert: (word) => client.run("insert into words values (?)", [word]),
    committed: () => reader.query("select word from words order by rowid").values().flat(),
    [Symbol.dispose]() {
      reader.close();
      client.close();
      folder[Symbol.dispose]();
    },
  };
}

test("the database is a WAL that is synced in full", () => {
  using scratch = openScratch();
  expect(scratch.client.query("select * from pragma_journal_mode, pragma_synchronous").values()).toEqual([["wal", 2]]);
});

test("writes that arrive together commit together, and their effects follow in order", async () => {
  using scratch = openScratch();
  const seen = [];
  const write = (word) =>
    scratch.writer.commit((tx) => {
      scratch.insert(word);
      tx.afterCommit(() => seen.push(`${word} saw ${scratch.committed()}`));
    });

  await Promise.all([write("a"), write("b")]);

  expect(seen).toEqual(["a saw a,b", "b saw a,b"]);
});

test("a write that fails halfway leaves nothing, and does not take its neighbours down", async () => {
  using scratch = openScratch();
  const effects = [];
  const write = (...words) =>
    scratch.writer.commit((tx) => {
      tx.afterCommit(() => effects.push(words[0]));
      for (const word of words) scratch.insert(word);
    });

  const outcomes = await Promise.allSettled([write("a"), write("b", "a"), write("c")]);

  expect(outcomes.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
  expect([scratch.committed(), effects]).toEqual([
    ["a", "c"],
    ["a", "c"],
  ]);
});

test("closing commits what is waiting and refuses the rest", async () => {
  using scratch = openScratch();
  const waiting = scratch.writer.commit(() => scratch.insert("a"));
  scratch.writer.close();
  await waiting;
  await expect(scratch.writer.commit(() => scratch.insert("b"))).rejects.toBeInstanceOf(StoreUnavailable);
  expect(scratch.committed()).toEqual(["a"]);
});

import { expect, test } from "bun:test";
import { join } from "node:path";
import { eq, sql } from "drizzle-orm";
import { sqliteTable, text } from "drizzle-orm/sqlite-core";
import { openDatabase, openReadOnly } from "../../src/store/database";
import { direct } from "../../src/store/direct";
import { StoreUnavailable, Writer } from "../../src/store/writer";
import { tempFolder } from "../support/folder";

function openScratch() {
  const folder = tempFolder();
  const file = join(folder.path, "scratch.db");
  const db = openDatabase(file);
  const client = db.$client;
  client.run("create table words (word text unique)");
  const reader = openReadOnly(file).$client;
  return {
    db,
    client,
    writer: new Writer(db),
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

test("a write that fails is the only one undone, and no write runs twice", async () => {
  using scratch = openScratch();
  const seen = [];
  const write = (word, fails) =>
    scratch.writer.commit((tx) => {
      seen.push(`ran ${word}`);
      tx.afterRollback(() => seen.push(`undid ${word}`));
      scratch.insert(word);
      if (fails) throw new Error("No");
    });

  await Promise.allSettled([write("a"), write("b", true), write("c")]);

  expect(seen).toEqual(["ran a", "ran b", "undid b", "ran c"]);
  expect(scratch.committed()).toEqual(["a", "c"]);
});

test("a direct statement names the placeholder that it was given no value for", () => {
  using scratch = openScratch();
  const words = sqliteTable("words", { word: text() });
  const insert = direct((db) => db.insert(words).values({ word: sql.placeholder("word") }));
  const find = direct((db) =>
    db
      .select()
      .from(words)
      .where(eq(words.word, sql.placeholder("word"))),
  );

  expect(() => insert(scratch.db).run({ wrod: "a" })).toThrow('placeholder "word"');
  expect(() => find(scratch.db).get({})).toThrow('placeholder "word"');
  expect(scratch.committed()).toEqual([]);
});

test("closing commits what is waiting and refuses the rest", async () => {
  using scratch = openScratch();
  const waiting = scratch.writer.commit(() => scratch.insert("a"));
  scratch.writer.close();
  await waiting;
  await expect(scratch.writer.commit(() => scratch.insert("b"))).rejects.toBeInstanceOf(StoreUnavailable);
  expect(scratch.committed()).toEqual(["a"]);
});

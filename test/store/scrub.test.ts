import { expect, test } from "bun:test";
import { join } from "node:path";
import { $ } from "bun";
import { openDatabase } from "../../src/store/database";
import { emptyWal, rewriteIfSmall } from "../../src/store/scrub";
import { installPorch } from "../support/executable";
import { tempFolder } from "../support/folder";

/** Deletes two thirds of many interleaved rows, owner by owner, which makes SQLite move the others between pages. */
function churn(client) {
  client.run(
    "create table churn (seq integer primary key, owner integer, words text); create index by_owner on churn (owner)",
  );
  client.transaction(() => {
    for (let seq = 0; seq < 20_000; seq++) {
      const owner = Bun.hash.crc32(`owner ${seq}`) % 300;
      const words = (owner < 200 ? "zebrafish" : "quokka").padEnd(Bun.hash.crc32(`length ${seq}`) % 400);
      client.query("insert into churn values (?, ?, ?)").run(seq, owner, words);
    }
    for (let owner = 0; owner < 200; owner++) client.query("delete from churn where owner = ?").run(owner);
  })();
  emptyWal(client);
}

/** By another process: closing a file that SQLite has open here would drop its locks. */
async function holds(folder, word) {
  return (await $`grep -rq ${word} ${folder}`.nothrow()).exitCode === 0;
}

test("rewriting removes the stale copies that deleting alone leaves in a small database", async () => {
  using folder = tempFolder();
  using client = openDatabase(join(folder.path, "porch.db")).$client;
  churn(client);
  expect(await holds(folder.path, "zebrafish")).toBe(true);

  rewriteIfSmall(client);
  emptyWal(client);

  expect([await holds(folder.path, "zebrafish"), await holds(folder.path, "quokka")]).toEqual([false, true]);
});

test("porch compact does the same at any size, and shrinks the file", async () => {
  await using porch = await installPorch();
  await porch.createApp();
  const file = join(porch.dataDir, "porch.db");
  using client = openDatabase(file).$client;
  churn(client);
  const before = Bun.file(file).size;

  expect(await porch.run(["compact"])).toMatchObject({ exitCode: 0 });

  expect([await holds(porch.dataDir, "zebrafish"), await holds(porch.dataDir, "quokka")]).toEqual([false, true]);
  expect(Bun.file(file).size).toBeLessThan(before);
});

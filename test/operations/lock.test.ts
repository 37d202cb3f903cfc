import { Database } from "bun:sqlite";
import { expect, test } from "bun:test";
import { copyFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { visitorOf } from "../support/client";
import { porchFromSource } from "../support/executable";

async function expectKeptOut(porch) {
  const [serve, restore] = await Promise.all([
    porch.run(["serve", "--port", "0"]),
    porch.run(["restore", "one.tar.gz", "--force"]),
  ]);
  expect(serve).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("already serving") });
  expect(restore).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("Stop it, then restore") });
}

test("whatever becomes of porch.lock, no second server starts and no restore runs under the first", async () => {
  await using porch = porchFromSource();
  const visitor = visitorOf(porch, await porch.createApp());
  await porch.json(["backup", "one.tar.gz"]);
  const server = await porch.serve();
  await visitor.start();
  const lock = join(porch.dataDir, "porch.lock");

  copyFileSync(lock, `${lock}.copy`);
  renameSync(`${lock}.copy`, lock);
  await expectKeptOut(porch);
  for (const name of ["porch.lock", "serving.json"]) rmSync(join(porch.dataDir, name));
  await expectKeptOut(porch);
  writeFileSync(lock, "12345\n".repeat(100));
  await expectKeptOut(porch);

  const message = await visitor.send("Still here");
  await server.stop("SIGKILL");
  await porch.serve();
  expect(await visitor.history()).toEqual([message]);
}, 120_000);

test("a server that locks as 0.1.0 does is noticed, with its lock file or without", async () => {
  await using porch = porchFromSource();
  await porch.json(["org", "create", "--name", "Shop", "--data", "other"]);
  await porch.json(["backup", "one.tar.gz", "--data", "other"]);
  mkdirSync(porch.dataDir);
  using lock = new Database(join(porch.dataDir, "porch.lock"));
  lock.run("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
  await expectKeptOut(porch);

  using database = new Database(join(porch.dataDir, "porch.db"));
  database.run("PRAGMA journal_mode = WAL; PRAGMA user_version = 1");
  rmSync(join(porch.dataDir, "porch.lock"));
  await expectKeptOut(porch);
  expect((await porch.run(["org", "create", "--name", "Shop"])).stderr).toContain("An older Porch is serving");
});

test("a program that reads the database does not keep the server out, but does stop a restore", async () => {
  await using porch = porchFromSource();
  await porch.createApp();
  await porch.json(["backup", "one.tar.gz"]);
  using reader = new Database(join(porch.dataDir, "porch.db"));
  reader.query("select count(*) from messages").get();

  expect((await porch.run(["restore", "one.tar.gz", "--force"])).stderr).toContain("has its porch.db open");
  expect((await fetch(`${(await porch.serve()).url}/healthz`)).status).toBe(200);
});

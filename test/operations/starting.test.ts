import { Database } from "bun:sqlite";
import { expect, test } from "bun:test";
import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { visitorOf } from "../support/client";
import { installPorch } from "../support/executable";
import { attach, randomBytes } from "./files";

async function expectRefusal(porch, args, advice) {
  const { exitCode, stderr } = await porch.run(["serve", ...(args.includes("--port") ? [] : ["--port", "0"]), ...args]);
  expect(stderr).toMatch(advice);
  expect(stderr.trim().split("\n")).toHaveLength(1);
  expect(exitCode).toBe(1);
}

test("a second server on the same folder or the same port stops with advice, and the first goes on", async () => {
  await using porch = await installPorch();
  const { url } = await porch.serve();

  await Promise.all([
    expectRefusal(porch, [], /already serving .* --data/),
    expectRefusal(porch, ["--data", "other", "--port", new URL(url).port], /is in use.* --port/),
  ]);

  expect((await fetch(`${url}/healthz`)).status).toBe(200);
});

test("a database that is overwritten, cut short, garbled inside or emptied stops the server, and is left alone", async () => {
  await using porch = await installPorch();
  const visitor = visitorOf(porch, await porch.createApp());
  const server = await porch.serve();
  await visitor.start();
  await attach(visitor, randomBytes(10));
  await server.stop();
  const file = join(porch.dataDir, "porch.db");
  const client = new Database(file);
  const [[page]] = client.query("select rootpage from sqlite_schema where name = 'messages'").values();
  client.run("pragma wal_checkpoint(truncate)");
  client.close();
  const sound = readFileSync(file);

  const garbled = Buffer.from(sound).fill(0xab, (page - 1) * 4096, page * 4096);
  for (const bytes of [Buffer.from("not a database ".repeat(500)), sound.subarray(0, sound.length / 2), garbled]) {
    writeFileSync(file, bytes);
    await expectRefusal(porch, [], /porch\.db is damaged .*porch restore/);
    expect(readFileSync(file).equals(bytes)).toBe(true);
  }
  writeFileSync(file, "");
  await expectRefusal(porch, [], /is damaged .*holds documents/);
  expect(readdirSync(join(porch.dataDir, "documents"))).toHaveLength(1);
});

test("data from a newer version, or a path that cannot be a folder, stops the server with advice", async () => {
  await using porch = await installPorch();
  await porch.createApp();
  using client = new Database(join(porch.dataDir, "porch.db"));
  client.run("pragma user_version = 9999");

  await expectRefusal(porch, [], /written by a newer Porch\. Run that version/);
  await expectRefusal(porch, ["--data", "porch"], /cannot write to porch .*folder/);
});

test("the data folder and all in it are private to their user, even if the folder was made open", async () => {
  await using porch = await installPorch();
  mkdirSync(porch.dataDir);
  chmodSync(porch.dataDir, 0o755);
  const visitor = visitorOf(porch, await porch.createApp());
  await porch.serve();
  await visitor.start();
  await attach(visitor, randomBytes(10));
  await porch.json(["backup", join(porch.dataDir, "backups/one.tar.gz")]);

  const names = [".", ...readdirSync(porch.dataDir, { recursive: true })];
  expect(names.filter((name) => statSync(join(porch.dataDir, name)).mode & 0o077)).toEqual([]);
});

test("a folder that holds other things too keeps its mode", async () => {
  await using porch = await installPorch();
  chmodSync(porch.cwd, 0o755);

  await porch.json(["org", "create", "--name", "Shop", "--data", "."]);

  expect(statSync(porch.cwd).mode & 0o777).toBe(0o755);
  expect(statSync(join(porch.cwd, "porch.db")).mode & 0o777).toBe(0o600);
});

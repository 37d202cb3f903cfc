import { expect, test } from "bun:test";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { getPriority } from "node:os";
import { join } from "node:path";
import { readStatus } from "../../src/store/status-files";
import { eventually } from "../support/eventually";
import { installPorch } from "../support/executable";
import { tempFolder } from "../support/folder";
import { startPorch } from "../support/porch";
import { startBucket } from "./bucket";

const OLD = [1, 2, 3].map((day) => `porch-2020010${day}T000000Z.tar.gz`);

test("backups are daily by default, and none is made at the start", async () => {
  await using porch = await installPorch();
  await porch.createApp();

  await (await porch.serve()).stop();

  expect(readStatus(porch.dataDir, "serving").backupEveryMs).toBe(24 * 3600 * 1000);
  expect(existsSync(join(porch.dataDir, "backups"))).toBe(false);
});

test("scheduled backups go to S3, push out the oldest and nothing else, and can be restored", async () => {
  await using porch = await installPorch();
  using bucket = startBucket();
  const others = ["chat/porch-mine.tar.gz", `elsewhere/${OLD[0]}`];
  for (const key of [...others, ...OLD.map((name) => `chat/${name}`)]) bucket.objects.set(key, new Uint8Array(1));
  await porch.createApp();

  const flags = ["--backup-every", "1s", "--backup-keep", "1", "--backup-to", "s3://bucket/chat/"];
  const server = await porch.serve(flags, { env: bucket.env });
  await eventually(() => expect(server.output).toContain("backup_made"));
  await server.stop();

  const keys = [...bucket.objects.keys()];
  const newest = keys.at(-1);
  expect(keys.filter((key) => /2020010|mine/.test(key))).toEqual(others);
  await porch.json(["restore", `s3://bucket/${newest}`, "--data", "copy"], { env: bucket.env });
});

test("scheduled backups go on after the executable's file has moved, and are recorded", async () => {
  await using porch = await installPorch();
  await porch.createApp();
  writeFileSync(join(porch.dataDir, "last-backup.json"), "left by another user", { mode: 0 });
  const server = await porch.serve(["--backup-every", "1s"]);

  renameSync(porch.command[0], `${porch.command[0]}-old`);

  await eventually(() => expect(server.output).toContain("backup_made"));
  expect(server.output).not.toContain("backup_failed");
  expect(existsSync(readStatus(porch.dataDir, "last-backup").location)).toBe(true);
});

test("a failed backup is logged and tried again, and only a good one removes older ones", async () => {
  using folder = tempFolder();
  const backupTo = join(folder.path, "backups");
  writeFileSync(backupTo, "in the way");
  await using porch = await startPorch({ backupEvery: "1d", backupKeep: 2, backupTo, expectErrors: true });
  const logged = (event) => eventually(() => expect(porch.logs.map((line) => line.event)).toContain(event));
  const snapshot = join(porch.dataDir, "backups/before-upgrade.db");
  await Bun.write(snapshot, "");
  utimesSync(snapshot, new Date("2020-01-01"), new Date("2020-01-01"));

  porch.clock.advance({ minutes: 5 });
  await logged("backup_failed");
  expect(readStatus(porch.dataDir, "last-scheduled-backup").failed.cause).toContain(backupTo);
  expect(existsSync(snapshot)).toBe(true);

  rmSync(backupTo);
  mkdirSync(backupTo);
  for (const name of [...OLD, "notes.txt"]) writeFileSync(join(backupTo, name), "");
  porch.clock.advance({ minutes: 30 });
  await logged("backup_made");

  const { made, failed } = readStatus(porch.dataDir, "last-scheduled-backup");
  expect(failed).toBeUndefined();
  expect(readdirSync(backupTo).sort()).toEqual(["notes.txt", OLD[2], made.location.split("/").at(-1)]);
  expect(existsSync(snapshot)).toBe(false);
});

/** Storage that takes a request and never answers, which holds a backup at its last step. */
function startSilentBucket() {
  const reached = Promise.withResolvers();
  const server = Bun.listen({ hostname: "127.0.0.1", port: 0, socket: { data: () => reached.resolve() } });
  const env = {
    PORCH_S3_ENDPOINT: `http://127.0.0.1:${server.port}`,
    PORCH_S3_ACCESS_KEY_ID: "id",
    PORCH_S3_SECRET_ACCESS_KEY: "secret",
  };
  return { env, reached: reached.promise, [Symbol.dispose]: () => server.stop(true) };
}

test("a server that is stopped during a backup leaves no working files, and records no failure", async () => {
  await using porch = await installPorch();
  using bucket = startSilentBucket();
  await porch.createApp();
  const server = await porch.serve(["--backup-every", "1s", "--backup-to", "s3://bucket/chat"], { env: bucket.env });
  await bucket.reached;
  expect(readdirSync(join(porch.dataDir, "backups"))).toHaveLength(1);
  expect(getPriority(server.process.pid)).toBe(getPriority());

  expect(await server.stop()).toBe(0);

  expect(readdirSync(join(porch.dataDir, "backups"))).toEqual([]);
  expect(readStatus(porch.dataDir, "last-scheduled-backup")).toBeUndefined();
});

test("a backup runs at low priority on every thread, and Ctrl-C leaves no working files", async () => {
  await using porch = await installPorch();
  using bucket = startSilentBucket();
  await porch.createApp();
  await using backup = porch.spawn(["backup", "s3://bucket/one.tar.gz"], { env: bucket.env });
  await bucket.reached;

  await eventually(() => {
    for (const thread of readdirSync(`/proc/${backup.pid}/task`))
      expect(getPriority(Number(thread))).toBeGreaterThan(9);
  });
  backup.kill("SIGINT");
  await backup.exited;

  expect(backup.signalCode).toBe("SIGINT");
  expect(readdirSync(join(porch.dataDir, "backups"))).toEqual([]);
});

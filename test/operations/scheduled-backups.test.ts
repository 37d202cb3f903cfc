import { expect, test } from "bun:test";
import { existsSync, mkdirSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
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

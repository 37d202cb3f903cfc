import { expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createBackup } from "../../src/store/backup/create";
import { restoreBackup } from "../../src/store/backup/restore";
import { visitorOf } from "../support/client";
import { eventually } from "../support/eventually";
import { installPorch } from "../support/executable";
import { tempFolder } from "../support/folder";
import { startPorch } from "../support/porch";
import { startBucket } from "./bucket";
import { attach, filesHolding, randomBytes } from "./files";

async function conversationOn(porch) {
  const visitor = visitorOf(porch, await porch.createApp());
  const server = await porch.serve();
  await visitor.start();
  await visitor.send("Where is my parcel?");
  return { visitor, server };
}

test("a restore needs the server stopped and --force, puts the earlier data aside, and has search follow", async () => {
  await using porch = await installPorch();
  const { visitor, server } = await conversationOn(porch);
  const staff = await porch.createStaff();
  const found = async (word) => (await staff.ok("GET", `/search?q=${word}`)).results;
  const backedUp = await visitor.history();
  await porch.json(["backup", "one.tar.gz"]);
  await visitor.send("Written afterwards");
  const later = await attach(visitor, randomBytes(100));
  await eventually(async () => expect(await found("afterwards")).toHaveLength(1));

  expect(await porch.run(["restore", "one.tar.gz", "--force"])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("Stop it"),
  });
  await server.stop("SIGKILL");
  expect(await porch.run(["restore", "one.tar.gz"])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("Add --force"),
  });
  expect(await porch.json(["restore", "one.tar.gz", "--force"])).toMatchObject({ messages: 1, documents: 0 });

  await porch.serve();
  expect(await visitor.history()).toEqual(backedUp);
  await eventually(async () => expect(await found("parcel")).toHaveLength(1));
  expect(await found("afterwards")).toEqual([]);
  expect(readdirSync(join(porch.dataDir, "replaced/documents"))).toEqual([later.id]);
});

test("an archive that is cut short, altered, incomplete or something else is refused, and the data stays", async () => {
  await using porch = await installPorch();
  const { visitor, server } = await conversationOn(porch);
  const { id } = await attach(visitor, randomBytes(50_000));
  await porch.json(["backup", "good.tar.gz"]);
  await server.stop();
  const good = readFileSync(join(porch.cwd, "good.tar.gz"));
  const entries = Object.fromEntries(await new Bun.Archive(good).files());
  const repacked = async (changes) => {
    const kept = Object.entries({ ...entries, ...changes }).filter(([, content]) => content !== null);
    return new Bun.Archive(Object.fromEntries(kept), { compress: "gzip" }).bytes();
  };
  const database = await entries["porch.db"].bytes();
  const before = readFileSync(join(porch.dataDir, "porch.db"));

  for (const [bytes, cause] of [
    [good.subarray(0, good.length - 4), "damaged"],
    [Buffer.from(good).fill(good[20_000] ^ 1, 20_000, 20_001), "damaged"],
    ["", "damaged"],
    ["Dear diary", "not a Porch backup"],
    [await repacked({ [`documents/${id}`]: null }), `document ${id} is missing`],
    [await repacked({ "porch.db": null }), "no database"],
    [await repacked({ "porch.db": database.slice().fill(7, 8192, 16_384) }), "damaged"],
    [await repacked({ "documents/../../stray": "text" }), "it holds"],
    [await repacked({ "porch-backup.json": '{"format": 2}' }), "newer Porch"],
  ]) {
    writeFileSync(join(porch.cwd, "bad.tar.gz"), bytes);
    const { exitCode, stderr } = await porch.run(["restore", "bad.tar.gz", "--force"]);
    expect(stderr).toContain(cause);
    expect(exitCode).toBe(1);
  }

  expect(readFileSync(join(porch.dataDir, "porch.db")).equals(before)).toBe(true);
  expect(readdirSync(porch.dataDir).filter((name) => /stray|restoring|replaced/.test(name))).toEqual([]);
});

test("a backup replaces an earlier backup, but no other file, and needs data to back up", async () => {
  await using porch = await installPorch();
  const refusal = async (...args) => (await porch.run(["backup", ...args])).stderr;
  expect(await refusal("one.tar.gz")).toContain("There is no Porch data");
  await porch.createApp();

  await porch.json(["backup", "one.tar.gz"]);
  await porch.json(["backup", "one.tar.gz"]);

  expect(await refusal("porch-data/porch.db")).toContain("is not a backup");
  expect(await refusal("porch-data")).toContain("is not a file");
  expect(await refusal("one.tar.gz/inside")).toContain("The backup failed");
  expect(readdirSync(porch.cwd).sort()).toEqual(["one.tar.gz", "porch", "porch-data"]);
});

test("a backup does the checkpoint that it has held up, so that chat need not wait for it", async () => {
  await using porch = await installPorch();
  await conversationOn(porch);
  expect(filesHolding(porch.dataDir, "my parcel")).not.toContain("porch.db");

  await porch.json(["backup", "one.tar.gz"]);

  expect(filesHolding(porch.dataDir, "my parcel")).toContain("porch.db");
});

test("a restore that was cut short keeps the server from starting until it is run again", async () => {
  await using porch = await installPorch();
  await porch.createApp();
  await porch.json(["backup", "one.tar.gz"]);
  writeFileSync(join(porch.dataDir, "porch.restoring"), "");

  await expect(porch.serve()).rejects.toThrow(/did not finish.*porch restore/);
  await porch.json(["restore", "one.tar.gz", "--force"]);

  expect((await fetch(`${(await porch.serve()).url}/healthz`)).status).toBe(200);
});

test("documents that are deleted during a backup, or were lost before it, are neither named nor restored", async () => {
  await using porch = await startPorch();
  using folder = tempFolder();
  const { visitor } = await porch.pendingConversation();
  const [first, kept, lost, last] = [
    await attach(visitor, randomBytes(1_000_000)),
    await attach(visitor, randomBytes(1_000_000)),
    await attach(visitor, randomBytes(100)),
    await attach(visitor, randomBytes(100)),
  ];
  rmSync(join(porch.dataDir, "documents", lost.id));
  const file = join(folder.path, "one.tar.gz");

  // Deleted behind the server's back, so that it happens at an exact moment: while the first is being read.
  const deleteTwo = (done) => {
    for (const { id } of done > 100_000 ? [first, last] : []) {
      porch.core.db.$client.run("delete from documents where id = ?", [id]);
      rmSync(join(porch.dataDir, "documents", id), { force: true });
    }
  };
  expect(await createBackup(porch.dataDir, file, {}, deleteTwo)).toMatchObject({ documents: 1, missingDocuments: 1 });

  const dataDir = join(folder.path, "restored");
  await restoreBackup(dataDir, file, { force: false });
  expect(readdirSync(join(dataDir, "documents"))).toEqual([kept.id]);
  await porch.restart({ dataDir });
  expect((await visitor.history()).flatMap(({ documents = [] }) => documents.map(({ id }) => id))).toEqual([kept.id]);
  expect(await kept.download()).toEqual(kept.bytes);
});

test("a backup goes to S3 in parts and comes back, and wrong credentials are named as the cause", async () => {
  await using porch = await installPorch();
  using bucket = startBucket();
  const { env } = bucket;
  const { visitor, server } = await conversationOn(porch);
  const document = await attach(visitor, randomBytes(9_000_000));
  const address = "s3://bucket/chat/one.tar.gz";

  const refused = await porch.run(["backup", address], { env: { ...env, PORCH_S3_SECRET_ACCESS_KEY: "wrong" } });
  expect(refused).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/SignatureDoesNotMatch.*SECRET_ACCESS_KEY/),
  });
  await porch.json(["backup", address], { env });
  expect(bucket.parts.get("chat/one.tar.gz")).toHaveLength(2);
  expect(readdirSync(join(porch.dataDir, "backups"))).toEqual([]);
  await server.stop();
  rmSync(porch.dataDir, { recursive: true });
  expect((await porch.run(["restore", "s3://bucket/none.tar.gz"], { env })).stderr).toContain("NoSuchKey");
  expect(existsSync(join(porch.dataDir, "porch.db"))).toBe(false);
  await porch.json(["restore", address], { env });

  await porch.serve();
  expect(Buffer.from(await document.download()).equals(document.bytes)).toBe(true);
});

import { expect, test } from "bun:test";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { $ } from "bun";
import { createBackup } from "../../src/store/backup/create";
import { restoreBackup } from "../../src/store/backup/restore";
import { tempFolder } from "../support/folder";
import { startPorch } from "../support/porch";
import { attach, randomBytes } from "./files";

test("a backup restores however a download has unzipped or packed it, unless part of it is lost", async () => {
  await using porch = await startPorch();
  using folder = tempFolder();
  const at = (name) => join(folder.path, name);
  const restore = (name) => restoreBackup(at(`from ${name.replace("/", " ")}`), at(name), { force: true });
  const { visitor } = await porch.pendingConversation();
  const bytes = randomBytes(200_000);
  const { id } = await attach(visitor, bytes);
  const { messages } = await createBackup(porch.core.dataDir, at("made.tar.gz"), {});

  const tar = Bun.gunzipSync(readFileSync(at("made.tar.gz")));
  writeFileSync(at("plain.tar"), tar);
  writeFileSync(at("misnamed.tar.gz"), tar);
  writeFileSync(at("twice.tar.gz"), Bun.gzipSync(readFileSync(at("made.tar.gz"))));
  mkdirSync(at("unpacked"));
  await $`tar -xf plain.tar -C unpacked`.cwd(folder.path);
  for (const name of ["._porch.db", "documents/.DS_Store"]) writeFileSync(at(`unpacked/${name}`), "clutter");
  await $`tar -czf folder.tgz unpacked && tar -cf dot.tar -C unpacked .`.cwd(folder.path);

  const names = [
    "plain.tar",
    "misnamed.tar.gz",
    "twice.tar.gz",
    "unpacked",
    "unpacked/porch.db",
    "folder.tgz",
    "dot.tar",
  ];
  for (const name of names) {
    expect([name, await restore(name)]).toMatchObject([name, { messages, documents: 1 }]);
    expect(readFileSync(at(`from ${name.replace("/", " ")}/documents/${id}`)).equals(bytes)).toBe(true);
  }

  writeFileSync(at("short.tar"), tar.subarray(0, tar.length - 10_000));
  await expect(restore("short.tar")).rejects.toThrow("damaged");
  await expect(restore("unpacked/documents")).rejects.toThrow("not an unpacked backup");
  rmSync(at(`unpacked/documents/${id}`));
  await expect(restore("unpacked")).rejects.toThrow(`${id} is missing`);
});

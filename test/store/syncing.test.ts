import { expect, test } from "bun:test";
import { copyFileSync, fdatasyncSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "../support/eventually";
import { tempFolder } from "../support/folder";
import { startPorch } from "../support/porch";
import { startReceiver } from "../support/receiver";

/** A disk whose next sync can be held, and then let go or failed. */
function slowDisk() {
  const disk = {
    held: undefined,
    hold() {
      disk.held = { begun: Promise.withResolvers(), ended: Promise.withResolvers() };
      return disk.held;
    },
    async syncFile(descriptor) {
      const { held } = disk;
      disk.held = undefined;
      held?.begun.resolve();
      await held?.ended.promise;
      fdatasyncSync(descriptor);
    },
  };
  return disk;
}

test("while a sync is held, its message is not acknowledged, shown, replayed, found or posted, and reads go on", async () => {
  using receiver = startReceiver();
  const disk = slowDisk();
  await using porch = await startPorch({ syncFile: disk.syncFile, allowPrivateWebhooks: true });
  const { visitor, operator } = await porch.activeConversation();
  const first = await visitor.send("Hello");
  const admin = await porch.staff({ role: "admin" });
  await admin.ok("POST", "/webhooks", { url: receiver.url, events: ["message:new"] });
  const [sender, watcher] = [await visitor.join(), await operator.connect()];

  const sync = disk.hold();
  sender.send("message:send", { conversationId: visitor.conversationId, clientMessageId: "1", content: "Unsynced" });
  await sync.begun.promise;
  const searching = operator.ok("GET", "/search?q=Unsynced");
  const retrying = visitor.send({ clientMessageId: "1", content: "Unsynced" });
  const late = await visitor.join({ lastMessageId: first.id });

  expect((await operator.history()).map(({ content }) => content)).toEqual(["Hello"]);
  expect((await operator.conversation()).lastMessage.content).toBe("Hello");
  expect(await late.next("messages:sync")).toMatchObject({ messages: [] });
  expect(await Promise.race([searching, retrying, Bun.sleep(600)])).toBeUndefined();
  expect([await watcher.drain(), sender.events, receiver.requests]).toEqual([[], [], []]);

  sync.ended.resolve();
  const { serverMessageId } = await sender.next("message:ack");
  expect((await retrying).id).toBe(serverMessageId);
  expect((await late.drain()).filter(({ type }) => type === "message:new")).toHaveLength(1);
  expect((await receiver.nth(1)).text).toContain("Unsynced");
  await searching;
});

test("a status that is not on disk yet is not read, and is not forgotten by the next write", async () => {
  const disk = slowDisk();
  await using porch = await startPorch({ syncFile: disk.syncFile });
  const { visitor, operator } = await porch.activeConversation();
  const sync = disk.hold();
  const resolving = operator.act("resolve");
  await sync.begun.promise;
  expect((await visitor.conversation()).status).toBe("active");
  const sending = visitor.request("POST", `${visitor.path}/messages`, { content: "Too late" });
  await visitor.history();

  sync.ended.resolve();
  expect([(await resolving).status, (await sending).status]).toEqual(["closed", 422]);
});

test("after a sync that fails, nothing is acknowledged or shown, and a retry after a restart is stored once", async () => {
  const disk = slowDisk();
  await using porch = await startPorch({ syncFile: disk.syncFile, expectErrors: true });
  const { visitor, operator } = await porch.activeConversation();
  const watcher = await operator.connect();
  const send = (content) => visitor.request("POST", `${visitor.path}/messages`, { content, clientMessageId: content });

  const sync = disk.hold();
  void sync.begun.promise.then(() => sync.ended.reject(new Error("EIO")));
  expect(await send("Doubtful")).toMatchObject({ status: 503, body: { message: expect.stringContaining("EIO") } });
  expect((await send("Later")).status).toBe(503);
  expect([await operator.history(), await watcher.drain()]).toEqual([[], []]);
  expect((await fetch(`${porch.url}/healthz`)).status).toBe(503);

  await porch.restart();
  await send("Doubtful");
  expect((await operator.history()).map(({ content }) => content)).toEqual(["Doubtful"]);
});

test("a power cut that discards all that was not synced loses nothing that anyone had seen", async () => {
  using folder = tempFolder();
  const wal = join(folder.path, "porch.db-wal");
  let onDisk = Buffer.alloc(0);
  const syncFile = async () => {
    const written = readFileSync(wal);
    await Bun.sleep(3);
    onDisk = written;
  };
  await using porch = await startPorch({ dataDir: folder.path, syncFile });
  const { visitor, operator } = await porch.activeConversation();
  const seen = new Set();
  let isRunning = true;
  const loop = async (step) => {
    while (isRunning) for (const { id } of await step()) seen.add(id);
  };
  const sending = () => loop(async () => [await visitor.send("Hello")]);
  const reading = () => loop(async () => (await operator.ok("GET", `${operator.path}/messages?order=desc`)).messages);
  const clients = [sending(), sending(), sending(), reading()];

  const cuts = [];
  while (cuts.length < 8) {
    await Bun.sleep(7);
    // Only while something is unsynced is there anything to lose.
    if (seen.size === 0 || statSync(wal).size === onDisk.length) continue;
    const after = tempFolder();
    copyFileSync(join(folder.path, "porch.db"), join(after.path, "porch.db"));
    writeFileSync(join(after.path, "porch.db-wal"), onDisk);
    cuts.push({ after, seen: [...seen] });
  }
  isRunning = false;
  await Promise.all(clients);

  for (const cut of cuts) {
    using after = cut.after;
    await using restarted = await startPorch({ dataDir: after.path, empty: true });
    const kept = restarted.core.sqlite.query("select id from messages").values().flat();
    expect(cut.seen.filter((id) => !kept.includes(id))).toEqual([]);
  }
});

test("the WAL starts over under steady writing", async () => {
  await using porch = await startPorch();
  const { writer, sqlite, dataDir } = porch.core;
  const write = () =>
    writer.commit(() => sqlite.run("replace into write_probes (rowid, bytes) values (1, randomblob(2000000))"));
  const size = () => statSync(join(dataDir, "porch.db-wal")).size / 2 ** 20;
  while (size() <= 60) await write();
  await eventually(async () => {
    await write();
    expect(size()).toBeLessThanOrEqual(60);
  });
});

import { expect, test } from "bun:test";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { $ } from "bun";
import { visitorOf } from "../support/client";
import { eventually } from "../support/eventually";
import { installPorch } from "../support/executable";
import { randomBytes } from "./files";

/** The kernel then refuses the server's writes beyond that offset of any file. It takes no privileges. */
function limitFiles(server, bytes) {
  return $`prlimit --pid ${server.process.pid} --fsize=${bytes}:`;
}

/** Root would write to a folder whatever its mode. */
const UNPRIVILEGED = process.getuid() === 0 ? [Bun.which("setpriv"), "--bounding-set=-all", "--inh-caps=-all"] : [];

const FULL = {
  room: (porch) => Bun.file(join(porch.dataDir, "porch.db-wal")).size + 150_000,
  mode: 0o700,
  problem: "writes_failing",
};
const READ_ONLY = { room: () => 0, mode: 0o500, problem: "disk_read_only" };

test.each([
  ["fills up", FULL],
  ["turns read-only", READ_ONLY],
])("a disk that %s refuses writes clearly, serves reads, shows in /healthz and recovers", async (_, disk) => {
  await using porch = await installPorch();
  porch.command.unshift(...UNPRIVILEGED);
  const visitor = visitorOf(porch, await porch.createApp());
  const staff = await porch.createStaff();
  const server = await porch.serve(["--rate-limits", "off"]);
  const { id } = await visitor.start();
  const stored = [await visitor.send({ content: "A file", documents: [{ name: "scan", extension: "pdf" }] })];
  const upload = () =>
    visitor.request("PUT", `${visitor.path}/documents/${stored[0].documents[0].id}`, randomBytes(4_000_000));
  const socket = await visitor.join();
  const health = () => fetch(`${porch.url}/healthz`);

  await limitFiles(server, disk.room(porch));
  chmodSync(porch.dataDir, disk.mode);
  let answer = {};
  for (let count = 0; count < 100; count++) {
    answer = await visitor.request("POST", `${visitor.path}/messages`, { content: "word" });
    if (answer.status !== 201) break;
    stored.push(answer.body.message);
  }

  expect(answer).toMatchObject({
    status: 503,
    body: { error: "service_unavailable", message: expect.stringContaining("could not write") },
  });
  const unsent = { conversationId: id, content: "word ".repeat(1900).trim(), clientMessageId: crypto.randomUUID() };
  socket.send("message:send", unsent);
  expect((await socket.closed).code).toBe(1011);
  expect(socket.events.filter(({ type }) => type === "message:new")).toHaveLength(stored.length - 1);
  expect(socket.events.map(({ type }) => type)).not.toContain("message:ack");
  expect(await upload()).toMatchObject({ status: 503 });
  expect(await visitor.history()).toEqual(stored);
  expect(await staff.in(id).history()).toHaveLength(stored.length);
  expect(await (await staff.connect()).drain()).toEqual([]);
  // It answers if its index was opened in time, and otherwise says why not.
  expect([200, 503]).toContain((await staff.request("GET", "/search?q=word")).status);
  expect((await health()).status).toBe(503);
  expect(await (await health()).json()).toMatchObject({ status: "failing", problem: disk.problem });

  chmodSync(porch.dataDir, 0o700);
  await limitFiles(server, "unlimited");

  await eventually(async () => expect((await health()).status).toBe(200));
  const again = await visitor.join();
  again.send("message:send", unsent);
  const { serverMessageId } = await again.next("message:ack");
  expect((await upload()).status).toBe(200);
  expect((await visitor.history()).map((message) => message.id)).toEqual([
    ...stored.map((message) => message.id),
    serverMessageId,
  ]);
  await eventually(async () => expect((await staff.ok("GET", "/search?q=word")).results).not.toEqual([]));
});

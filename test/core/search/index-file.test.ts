import { Database } from "bun:sqlite";
import { expect, test } from "bun:test";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { latestSeq } from "../../../src/core/chats/record-change";
import { answer } from "../../../src/core/search/answer";
import { BATCH, catchUp } from "../../../src/core/search/catch-up";
import { find } from "../../../src/core/search/find";
import { openIndex } from "../../../src/core/search/index-file";
import { actorOf } from "../../support/actor";
import { eventually } from "../../support/eventually";
import { startPorch } from "../../support/porch";
import { search, snippets } from "../../support/search";

const fileOf = (porch, name = "search.db") => join(porch.dataDir, name);
const indexHolds = (porch, word) =>
  readdirSync(porch.dataDir).some(
    (name) => name.startsWith("search.db") && readFileSync(fileOf(porch, name)).includes(word),
  );
const erase = async (porch, visitor) =>
  (await porch.staff({ role: "admin" })).ok("POST", "/visitors/erase", {
    applicationId: porch.app.appId,
    visitorId: visitor.id,
  });

test("the index is begun by the first message, not by a conversation or a socket", async () => {
  await using porch = await startPorch();
  const { visitor } = await porch.activeConversation();
  await visitor.join();
  await Bun.sleep(1200);
  expect(existsSync(fileOf(porch))).toBe(false);

  await visitor.send("xylophone");
  await eventually(() => expect(indexHolds(porch, "xylophone")).toBe(true));
});

test("words that are edited away, deleted or erased leave the file, also after segments were merged", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  const other = (await porch.pendingConversation()).visitor;
  const [edited, deleted] = [await visitor.send("a quokkaword"), await visitor.send("é wombatword")];
  await other.send("numbatword");
  for (let segment = 0; segment < 20; segment++) {
    await visitor.send(`filler ${Array.from({ length: 500 }, (_, n) => `f${segment}x${n}`).join(" ")}`);
    await search(operator, "filler");
  }
  const held = () => ["uokkaword", "ombatword", "umbatword"].filter((word) => indexHolds(porch, word));
  expect(held()).toHaveLength(3);

  await visitor.edit(edited, "something else");
  await visitor.delete(deleted);
  await erase(porch, other);

  await eventually(() => expect(held()).toEqual([]));
  expect(await snippets(operator, "filler")).toHaveLength(20);
});

test("an erasure leaves no trace, even of words that filled many pages among others that stay", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  const other = (await porch.pendingConversation()).visitor;
  const numbered = (round, mark) => Array.from({ length: 300 }, (_, n) => `w${round}x${n}${mark}`).join(" ");
  for (let round = 0; round < 20; round++) {
    await other.send(`${numbered(round, "quokka1")} ${numbered(round, "quokka2").slice(0, 400)}`);
    await visitor.send(numbered(round, "q"));
    await search(operator, "w");
  }

  await erase(porch, other);

  expect(await snippets(operator, "w")).toHaveLength(20);
  expect(indexHolds(porch, "uokka")).toBe(false);
});

test("a deletion that the index missed is followed at the next start, with nobody searching", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  const message = await visitor.send("quokkaword");
  await search(operator, "quokkaword");
  await visitor.delete(message);
  await porch.restart();

  await eventually(() => expect(indexHolds(porch, "uokkaword")).toBe(false));
});

test("an index that lags shows no text that is gone", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  const other = (await porch.pendingConversation()).visitor;
  const [edited, deleted] = [await visitor.send("secret one"), await visitor.send("secret two")];
  await other.send("secret three");
  using index = openIndex(fileOf(porch, "lagging.db"), fileOf(porch, "porch.db"));
  catchUp(index, latestSeq(porch.core));
  const found = () => find(index, actorOf(porch, operator), { q: "secret", limit: 20 }).results;
  expect(found()).toHaveLength(3);

  await visitor.edit(edited, "nothing here");
  await visitor.delete(deleted);
  await erase(porch, other);

  expect(found()).toEqual([]);
});

const sql = (statement) => (file) => {
  using index = new Database(file);
  index.run(statement);
};

test.each([
  ["missing", (file) => rmSync(file)],
  ["not a database", (file) => writeFileSync(file, "garbage ".repeat(1000))],
  ["cut short", (file) => writeFileSync(file, readFileSync(file).subarray(0, 9000))],
  ["garbled after its first page", (file) => writeFileSync(file, readFileSync(file).fill(0x55, 4096))],
  ["of another format", sql("delete from entries; pragma user_version = 0")],
  ["short of a table", sql("drop table vocabulary")],
])("an index that is %s is built again", async (_, damage) => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  await visitor.send("the lost parcel");
  await search(operator, "parcel");
  await porch.stop();
  damage(fileOf(porch));
  await porch.start();

  expect(await snippets(operator, "parcel")).toEqual(["the lost parcel"]);
});

test("an index from another history is built again, even when the numbers line up", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  porch.core.db.$client.run("vacuum into ?", [fileOf(porch, "earlier.db")]);
  await visitor.send("abandoned future");
  await search(operator, "future");
  await porch.stop();
  for (const name of ["porch.db-wal", "porch.db-shm"]) rmSync(fileOf(porch, name), { force: true });
  renameSync(fileOf(porch, "earlier.db"), fileOf(porch, "porch.db"));
  await porch.start();
  await visitor.send("actual present");

  expect(await snippets(operator, "present")).toEqual(["actual present"]);
  expect(indexHolds(porch, "abandoned")).toBe(false);
});

test("while a long backlog is being indexed, search says so", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.pendingConversation();
  porch.core.db.$client.run(
    `with recursive n(i) as (select 1 union all select i + 1 from n where i < ${2 * BATCH})
     insert into changes (type, conversation_id, created_at) select 'conversation:updated', '${id}', '' from n`,
  );
  await visitor.send("the newest parcel");

  expect(await search(operator, "parcel")).toMatchObject({ results: [], nextCursor: null, indexing: true });
  await eventually(async () =>
    expect(await search(operator, "parcel")).toMatchObject({ results: [{}], indexing: false }),
  );
});

test("chat goes on while the index cannot be written, and search recovers with it", async () => {
  await using porch = await startPorch({ expectErrors: true });
  const { visitor, operator } = await porch.pendingConversation();
  mkdirSync(fileOf(porch));
  await visitor.send("first parcel");
  await eventually(() =>
    expect(porch.logs).toContainEqual(expect.objectContaining({ event: "search_indexing_failed" })),
  );
  await visitor.send("second parcel");
  expect((await operator.request("GET", "/search?q=parcel")).status).toBe(503);

  rmSync(fileOf(porch), { recursive: true });
  expect(await snippets(operator, "parcel")).toEqual(["second parcel", "first parcel"]);
});

test("an index with no room to grow is searched as it stands, and catches up once there is room", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  await visitor.send("first parcel");
  using index = openIndex(fileOf(porch, "full.db"), fileOf(porch, "porch.db"));
  const ask = () => answer(index, latestSeq(porch.core), actorOf(porch, operator), { q: "parcel", limit: 20 });
  ask();
  index.run("pragma main.max_page_count = 1");
  await visitor.send(`second parcel ${"x ".repeat(2400)}`);

  expect(ask()).toMatchObject({ results: [{ snippet: "first parcel" }], indexing: true });
  index.run("pragma main.max_page_count = 1000");
  expect(ask()).toMatchObject({ results: [{}, {}], indexing: false });
});

import { expect, test } from "bun:test";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { $ } from "bun";
import { openReadOnly } from "../../../src/store/database";
import { attach, filesBelow, filesHolding, randomBytes } from "../../operations/files";
import { visitorOf } from "../../support/client";
import { eventually } from "../../support/eventually";
import { installPorch } from "../../support/executable";
import { startPorch } from "../../support/porch";

const addressOf = (visitor) => ({ applicationId: visitor.headers["x-app-id"], visitorId: visitor.id });

/** Leaves the word `mark` in every place that holds something on a visitor. */
async function leaveTraces(visitor, admin, mark) {
  await visitor.ok("POST", "/widget/identify", {
    name: `${mark} name`,
    email: `${mark}@mail.example`,
    metadata: { plan: mark },
  });
  const operator = admin.in((await visitor.start({ subject: `${mark} subject` })).id);
  await visitor.edit(await visitor.send(`${mark} draft`), `${mark} question`);
  await visitor.delete(await visitor.send(`${mark} mistake ${"long ".repeat(900)}`));
  await operator.send({ content: `${mark} note`, private: true });
  await operator.send(`${mark} answer`);
  const document = await attach(visitor, Buffer.from(`${mark} bytes`), `${mark} Número`);
  await operator.act("resolve");
  await visitor.ok("POST", `${visitor.path}/rating`, { score: 4, comment: `${mark} comment` });
  return { operator, document };
}

test("an admin exports all that is held on a visitor, then erases it from every file, and nobody else's", async () => {
  await using porch = await installPorch();
  const app = await porch.createApp();
  const admin = await porch.createStaff({ role: "admin" });
  await porch.serve();
  const [visitor, other] = [visitorOf(porch, app), visitorOf(porch, app)];
  const { operator, document } = await leaveTraces(visitor, admin, "zebrafish");
  await leaveTraces(other, admin, "quokka");
  const found = async (word) => (await admin.ok("GET", `/search?q=${word}`)).results;
  await eventually(async () => expect(await found("quokka+answer")).toHaveLength(1));
  const [socket, inbox] = [await visitor.connect(), await admin.connect()];

  const out = join(porch.cwd, "export");
  mkdirSync(out);
  await $`tar -xz -C ${out} < ${await admin.ok("POST", "/visitors/export", addressOf(visitor))}`;
  for (const part of ["name", "subject", "question", "note", "answer", "bytes", "comment"]) {
    expect(filesHolding(out, `zebrafish ${part}`)).not.toEqual([]);
  }
  expect(filesHolding(out, "quokka")).toEqual([]);
  const file = filesBelow(out).find((name) => name.endsWith("/zebrafish Número.docx"));
  expect(readFileSync(join(out, file))).toEqual(document.bytes);
  expect(filesHolding(porch.dataDir, "zebrafish")).toEqual(
    expect.arrayContaining(["porch.db-wal", `documents/${document.id}`]),
  );

  expect(await admin.ok("POST", "/visitors/erase", addressOf(visitor))).toEqual({
    erased: { conversations: 1, messages: 5 },
  });

  expect(await inbox.next("conversation:updated")).toEqual({ conversationId: visitor.conversationId });
  expect((await socket.closed).code).toBe(1008);
  expect((await operator.request("GET", operator.path)).status).toBe(404);
  await eventually(() =>
    expect(["zebrafish", visitor.id].flatMap((text) => filesHolding(porch.dataDir, text))).toEqual([]),
  );
  expect(await found("zebrafish")).toEqual([]);
  expect(await other.history()).toHaveLength(3);
  expect(await found("quokka+answer")).toHaveLength(1);
});

test("only an admin of the visitor's own organization can find, export or erase them, or set retention", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  await visitor.ok("POST", "/widget/identify", { email: "ada@mail.example", externalId: "Customer 7" });
  const admin = await porch.staff({ role: "admin" });
  const outsider = await porch.staff({ role: "admin", organizationId: await porch.createOrganization() });
  const before = porch.stored();

  for (const query of ["ADA@mail.example ", "Customer 7", visitor.id.toUpperCase()]) {
    expect((await admin.ok("POST", "/visitors/find", { query })).visitors).toMatchObject([
      { id: visitor.id, conversationCount: 1 },
    ]);
    expect((await outsider.ok("POST", "/visitors/find", { query })).visitors).toEqual([]);
    expect((await operator.request("POST", "/visitors/find", { query })).status).toBe(403);
  }
  for (const path of ["/visitors/export", "/visitors/erase"]) {
    const answers = await Promise.all(
      [operator, visitor, outsider].map((who) => who.request("POST", path, addressOf(visitor))),
    );
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 404]);
  }
  expect((await operator.request("PUT", "/retention", { days: 1 })).status).toBe(403);
  for (const days of [0, 1.5, "30", 40_000, undefined])
    expect((await admin.request("PUT", "/retention", { days })).status).toBe(400);
  expect(porch.stored()).toEqual(before);
});

test("long conversations are exported whole and erased in batches, even while a backup is reading", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const visitor = porch.visitor();
  for (const count of [600, 1]) {
    await visitor.start();
    for (let sent = 0; sent < count; sent += 50) {
      await Promise.all(Array.from({ length: Math.min(count, 50) }, () => visitor.send("zebrafish")));
    }
  }
  const archive = await new Bun.Archive(await admin.ok("POST", "/visitors/export", addressOf(visitor))).files(
    "**/messages-*",
  );
  const parts = await Promise.all([...archive.values()].map((file) => file.json()));
  expect(new Set(parts.flat().map(({ id }) => id)).size).toBe(601);

  using reader = openReadOnly(join(porch.dataDir, "porch.db")).$client;
  reader.run("begin; select * from messages");
  const { erased } = await admin.ok("POST", "/visitors/erase", addressOf(visitor));
  expect(erased).toEqual({ conversations: 2, messages: 601 });
  reader.run("commit");

  await eventually(async () => expect(await $`grep -rl zebrafish ${porch.dataDir}`.nothrow().text()).toBe(""));
  expect((await admin.request("POST", "/visitors/erase", addressOf(visitor))).status).toBe(404);
});

test("retention erases what has been quiet for too long, and keeps the rest and other organizations", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const [closed, abandoned, revived, noted] = await Promise.all([1, 2, 3, 4].map(() => porch.pendingConversation()));
  await attach(closed.visitor, randomBytes(10));
  await closed.operator.act("resolve");
  const idle = porch.visitor();
  await idle.socketToken();
  const elsewhere = porch.visitor(await porch.createApp({ organizationId: await porch.createOrganization() }));
  await elsewhere.start();
  const chat = await admin.ok("POST", "/chats", { data: { type: "chat", attributes: { name: "Team" } } });
  porch.clock.advance({ days: 20 });
  await revived.visitor.send("Any news?");
  await noted.operator.send({ content: "Waiting for the carrier", private: true });
  porch.clock.advance({ days: 11 });
  const remaining = (table) => porch.core.db.$client.query(`select id from ${table}`).values().flat().sort();
  const applied = () => porch.logs.filter(({ event }) => event === "retention_applied");
  expect(await admin.ok("GET", "/retention")).toEqual({ retention: { days: null } });

  await admin.ok("PUT", "/retention", { days: 30 });

  await eventually(() => expect(applied()).toMatchObject([{ conversations: 2, visitors: 3 }]));
  expect(remaining("conversations")).toEqual([revived.id, noted.id, elsewhere.conversationId, chat.data.id].sort());
  expect(remaining("visitors")).toEqual([revived.visitor.id, noted.visitor.id, elsewhere.id].sort());
  expect(filesBelow(join(porch.dataDir, "documents"))).toEqual([]);
  expect((await admin.request("GET", `/conversations/${abandoned.id}`)).status).toBe(404);

  porch.clock.advance({ days: 20 });
  await eventually(() => expect(remaining("conversations")).toEqual([elsewhere.conversationId, chat.data.id].sort()));
});

test("every table that hangs on a conversation or a message is erased with it, by an index", async () => {
  await using porch = await startPorch();
  const client = porch.core.db.$client;
  const references = client
    .query(`select name, "from" as column, on_delete as onDelete from sqlite_schema, pragma_foreign_key_list(name)
      where type = 'table' and "table" in ('conversations', 'messages')`)
    .all();

  expect(references.length).toBeGreaterThan(5);
  for (const { name, column, onDelete } of references) {
    const { detail } = client.query(`explain query plan select 1 from ${name} where ${column} = 'id'`).get();
    expect(`${onDelete} ${detail}`).toStartWith(`CASCADE SEARCH ${name}`);
  }
});

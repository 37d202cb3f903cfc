import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { importChatwoot } from "../../src/import/chatwoot";
import { CHATWOOT_TOKEN, startChatwoot } from "../support/chatwoot";
import { eventually } from "../support/eventually";
import { installPorch } from "../support/executable";
import { startMailbox } from "../support/mailbox";
import { addWebhook, after, outboxRows } from "../support/outbox";
import { startPorch } from "../support/porch";

const env = { PORCH_CHATWOOT_TOKEN: CHATWOOT_TOKEN };
const command = (chatwoot, ...more) => ["import", "chatwoot", "--url", chatwoot.url, "--account", "3", ...more];
const importInto = (porch, { url }) => importChatwoot(porch.core, { url, account: 3, token: CHATWOOT_TOKEN }, () => {});
const manyMessages = (count) =>
  Array.from({ length: count }, (_, index) => ({
    id: 1000 + 3 * index,
    message_type: 0,
    content: `Message ${index}`,
    created_at: 1_700_001_000 + index,
  }));

test("an account comes whole, with its times, tells nobody, and names what it left out", async () => {
  using chatwoot = startChatwoot({ limitEvery: 9 });
  await using smtp = await startMailbox();
  await using porch = await startPorch({ ...smtp.options, allowPrivateWebhooks: true });
  const admin = await porch.staff({ role: "admin" });
  await addWebhook(admin, `${chatwoot.url}/webhook`);

  const { imported, skipped } = await importInto(porch, chatwoot);

  expect(imported).toEqual({
    staff: 1,
    sites: 2,
    labels: 1,
    cannedReplies: 1,
    contacts: 2,
    conversations: 2,
    messages: 6,
    files: 1,
    ratings: 1,
    articles: 1,
  });
  expect(skipped.map(({ kind, reason }) => `${kind}: ${reason}`).sort()).toEqual(
    [/^files.*404/, /^files.*private address/, /^messages.*deleted/, /^messages.*line of Chatwoot/, /^staff/].map(
      (each) => expect.stringMatching(each),
    ),
  );
  const [open, resolved] = (await admin.ok("GET", "/conversations")).conversations;
  expect(open).toMatchObject({
    status: "pending",
    priority: "urgent",
    contact: { name: null },
    lastMessage: { content: "Home (1, 2)" },
  });
  expect(resolved).toMatchObject({
    status: "closed",
    assignedToName: "Maya",
    createdAt: "2023-11-14T22:13:20.000Z",
    labelIds: [expect.any(String)],
  });
  const history = await admin.in(resolved.id).history();
  expect(history).toMatchObject([
    {
      content: "ü".repeat(150_000),
      senderName: "Ada Lovelace",
      createdAt: "2023-11-14T22:13:21.000Z",
      documents: [{ name: "Rechnung März", size: 4 }],
    },
    { content: "@Tom look", private: true },
    { senderName: "Former colleague" },
    { content: "Refunded", senderName: "Maya", senderRole: "operator" },
  ]);
  expect(await admin.ok("GET", `/applications/${resolved.applicationId}/identity-secret`)).toEqual({
    identitySecret: "old-secret",
  });
  expect(chatwoot.requests.filter(({ pathname, token }) => token && !pathname.startsWith("/api/"))).toEqual([]);
  await after(porch, { hours: 1 });
  expect(outboxRows(porch)).toEqual([]);
});

test("a second run adds what is new, and neither repeats anything nor brings back what was erased", async () => {
  using chatwoot = startChatwoot();
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  await importInto(porch, chatwoot);
  await admin.ok("DELETE", `/contacts/${(await admin.ok("GET", "/contacts?q=ada")).contacts[0].id}`);
  chatwoot.account.messages[2].push(...manyMessages(1));
  chatwoot.account.conversations[1].last_activity_at += 1000;

  const { imported } = await importInto(porch, chatwoot);

  expect(Object.entries(imported).filter(([, count]) => count > 0)).toEqual([["messages", 1]]);
  expect((await admin.ok("GET", "/conversations")).total).toBe(1);
});

test.each([
  [false, 2500],
  [true, 130],
])("no message is missed, also backdated ones (an old release: %p)", async (isOld, count) => {
  using chatwoot = startChatwoot({ isOld });
  await using porch = await startPorch();
  chatwoot.account.messages = { 1: [], 2: manyMessages(count) };
  if (!isOld) chatwoot.account.messages[2].at(-1).created_at = 1_600_000_000;

  expect((await importInto(porch, chatwoot)).imported.messages).toBe(count);
});

test("the command counts in a dry run, goes on after a kill, and says what is wrong with a token", async () => {
  using chatwoot = startChatwoot();
  await using porch = await installPorch();
  chatwoot.account.messages[2] = manyMessages(8000);

  expect((await porch.run(command(chatwoot), { env: { PORCH_CHATWOOT_TOKEN: "wrong" } })).stderr).toContain(
    "refused the token",
  );
  expect((await porch.run(command(chatwoot, "--dry-run"), { env })).stdout).toContain(
    "  messages: 1. It had been deleted.\n    5 in conversation 1\n",
  );
  expect((await porch.json(command(chatwoot, "--dry-run", "--data", "dry"), { env })).imported.messages).toBe(8004);
  expect(existsSync(`${porch.cwd}/dry`)).toBe(false);
  chatwoot.requests.length = 0;
  const first = porch.spawn(command(chatwoot), { env });
  await eventually(() =>
    expect(chatwoot.requests.filter(({ pathname }) => pathname.includes("/2/messages")).length).toBeGreaterThan(6),
  );
  first.kill("SIGKILL");
  await first.exited;

  const { imported, alreadyThere } = await porch.json(command(chatwoot), { env });

  expect([imported.messages > 0, alreadyThere.messages > 4, imported.messages + alreadyThere.messages]).toEqual([
    true,
    true,
    8004,
  ]);
  expect((await porch.run(["doctor"])).stdout).toContain("Messages: 8004.");
  const server = await porch.serve();
  const secret = await eventually(() => /setup#(\w+)/.exec(server.output)[1]);
  const body = JSON.stringify({ secret, name: "Maya", email: "maya@shop.example", password: "correct horse battery" });
  expect((await fetch(`${porch.url}/api/v1/auth/setup`, { method: "POST", body })).status).toBe(201);
}, 120_000);

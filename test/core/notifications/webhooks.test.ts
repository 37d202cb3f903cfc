import { expect, test } from "bun:test";
import { Webhook } from "standardwebhooks";
import { addWebhook, after, outboxRows, outboxSettled } from "../../support/outbox";
import { startPorch } from "../../support/porch";
import { startReceiver } from "../../support/receiver";

const allowed = { allowPrivateWebhooks: true };
const failing = () => new Response("No", { status: 500 });

test("a webhook gets what a staff socket gets, in order, signed as Standard Webhooks", async () => {
  using receiver = startReceiver();
  await using porch = await startPorch(allowed);
  const admin = await porch.staff({ role: "admin" });
  const created = await admin.request("POST", "/webhooks", { url: receiver.url });
  expect(created.status).toBe(201);
  const socket = await admin.connect();

  const { visitor, operator } = await porch.activeConversation({ subject: "Número 12" });
  const question = await visitor.send('我的订单 <b>"&"</b> 🎉');
  await outboxSettled(porch);
  await visitor.edit(question, "Where is my order?");
  await outboxSettled(porch);
  await visitor.delete(question);
  await operator.act("leave");
  await operator.send("On its way");
  await operator.act("resolve");
  await outboxSettled(porch);

  const verifier = new Webhook(created.body.webhook.secret);
  const verified = receiver.requests.map(({ text, headers }) => verifier.verify(text, headers));
  expect(verified).toEqual(await socket.drain());
  expect(verified).toHaveLength(9);
  expect(new Set(receiver.requests.map(({ headers }) => headers["webhook-id"])).size).toBe(9);
});

test("it is told nothing of the past, of notes, of team chats, of other events or of another organization", async () => {
  using receiver = startReceiver();
  await using porch = await startPorch(allowed);
  const admin = await porch.staff({ role: "admin" });
  const { visitor, operator } = await porch.activeConversation();
  await visitor.send("Before the webhook");
  await addWebhook(admin, receiver.url, ["message:new", "message:edited", "message:deleted"]);

  const note = await operator.send({ content: "A note", private: true });
  await operator.edit(note, "An edited note");
  await operator.delete(note);
  const { data: chat } = await admin.ok("POST", "/chats", { data: { type: "chat", attributes: { name: "Team" } } });
  await admin.in(chat.id).send("Among ourselves");
  const stranger = porch.visitor(await porch.createApp({ organizationId: await porch.createOrganization() }));
  await stranger.start();
  await stranger.send("For another company");
  await visitor.send("After the webhook");
  await operator.act("resolve");
  await outboxSettled(porch);

  expect(receiver.events().map(({ payload }) => payload.content)).toEqual(["After the webhook"]);
  expect(outboxRows(porch)).toHaveLength(1);
});

test("a failure is tried again within ten seconds, then ever later, then given up on until it is redelivered", async () => {
  using receiver = startReceiver();
  const succeeding = receiver.answer;
  receiver.answer = failing;
  await using porch = await startPorch(allowed);
  const admin = await porch.staff({ role: "admin" });
  const webhook = await addWebhook(admin, receiver.url, ["conversation:new"]);
  await porch.visitor().start();
  await outboxSettled(porch);

  const waits = [];
  let [delivery] = await webhook.log();
  while (delivery.status === "pending") {
    waits.push(Date.parse(delivery.nextAttemptAt) - Date.parse(delivery.lastAttemptAt));
    await after(porch, { seconds: waits.at(-1) / 1000 });
    [delivery] = await webhook.log();
  }
  expect(waits[0]).toBeLessThan(10_000);
  expect(waits).toEqual([...new Set(waits)].sort((a, b) => a - b));
  expect(delivery).toMatchObject({ status: "failed", attempts: 10, responseStatus: 500, type: "conversation:new" });

  receiver.answer = succeeding;
  await admin.ok("POST", `${webhook.path}/deliveries/${delivery.id}/redeliver`);
  await outboxSettled(porch);
  expect(await webhook.log()).toMatchObject([{ status: "delivered", attempts: 11, responseStatus: 204, error: null }]);
  expect(receiver.requests.map(({ headers }) => headers["webhook-id"])).toEqual(Array(11).fill(delivery.id));
});

test("a message that is deleted while it waits for a retry is never sent, shown or redelivered", async () => {
  using receiver = startReceiver();
  receiver.answer = failing;
  await using porch = await startPorch(allowed);
  const admin = await porch.staff({ role: "admin" });
  const webhook = await addWebhook(admin, receiver.url, ["message:new"]);
  const { visitor } = await porch.activeConversation();
  const message = await visitor.send("My card number");
  await receiver.nth(1);
  await visitor.delete(message);
  const sentBefore = receiver.requests.length;
  await after(porch, { minutes: 1 });

  expect(receiver.requests).toHaveLength(sentBefore);
  const [{ id, status }] = await webhook.log();
  expect(status).toBe("skipped");
  expect((await admin.ok("GET", `${webhook.path}/deliveries/${id}`)).body).toBeNull();
  expect((await admin.request("POST", `${webhook.path}/deliveries/${id}/redeliver`)).status).toBe(409);
});

test("a redirect is not followed, and a receiver that is down is named", async () => {
  using target = startReceiver();
  using redirecting = startReceiver();
  using down = startReceiver();
  redirecting.answer = () => Response.redirect(target.url, 307);
  await using porch = await startPorch(allowed);
  const admin = await porch.staff({ role: "admin" });
  const first = await addWebhook(admin, redirecting.url);
  const second = await addWebhook(admin, down.url);
  down[Symbol.dispose]();
  await porch.visitor().start();
  await outboxSettled(porch);

  expect(target.requests).toEqual([]);
  expect(await first.log()).toMatchObject([{ responseStatus: 307, error: expect.stringContaining("not followed") }]);
  expect(await second.log()).toMatchObject([{ error: `Could not connect to 127.0.0.1:${down.port}.` }]);
});

test("a paused webhook misses what happens meanwhile, and a new secret replaces the old", async () => {
  using receiver = startReceiver();
  await using porch = await startPorch(allowed);
  const admin = await porch.staff({ role: "admin" });
  const webhook = await addWebhook(admin, receiver.url, ["message:new"]);
  const { visitor } = await porch.activeConversation();
  await admin.ok("PATCH", webhook.path, { enabled: false });
  await visitor.send("While paused");
  await admin.ok("PATCH", webhook.path, { enabled: true });
  const { secret } = (await admin.ok("POST", `${webhook.path}/secret`)).webhook;
  await visitor.send("After resuming");

  const { text, headers } = await receiver.nth(1);
  expect(new Webhook(secret).verify(text, headers).payload.content).toBe("After resuming");
  expect(() => new Webhook(webhook.secret).verify(text, headers)).toThrow();
  expect(JSON.stringify(await admin.ok("GET", "/webhooks"))).not.toContain("whsec_");
});

test("only the organization's admins reach its webhooks, and deleting one takes its log along", async () => {
  using receiver = startReceiver();
  await using porch = await startPorch(allowed);
  const admin = await porch.staff({ role: "admin" });
  const webhook = await addWebhook(admin, receiver.url);
  const { visitor, operator } = await porch.activeConversation();
  const outsider = await porch.staff({ role: "admin", organizationId: await porch.createOrganization() });
  await outboxSettled(porch);

  const page = await admin.ok("GET", `${webhook.path}/deliveries?limit=1`);
  const next = await admin.ok("GET", `${webhook.path}/deliveries?limit=1&cursor=${page.nextCursor}`);
  expect([page.deliveries[0].type, next.deliveries[0].type]).toEqual(["conversation:accepted", "conversation:new"]);
  expect(next.nextCursor).toBeNull();

  const delivery = `/deliveries/${page.deliveries[0].id}`;
  const calls = [
    "GET ",
    "PATCH ",
    "DELETE ",
    "POST /secret",
    "GET /deliveries",
    `GET ${delivery}`,
    `POST ${delivery}/redeliver`,
  ];
  for (const [method, path] of calls.map((call) => call.split(" "))) {
    const answers = [visitor, operator, outsider].map((client) => client.request(method, webhook.path + path));
    expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([403, 403, 404]);
  }
  expect((await operator.request("POST", "/webhooks", { url: receiver.url })).status).toBe(403);
  expect(await outsider.ok("GET", "/webhooks")).toEqual({ webhooks: [] });

  await admin.ok("DELETE", webhook.path);
  expect(outboxRows(porch)).toEqual([]);
});

test("a bad URL or event, or one webhook too many, is refused with the cause", async () => {
  using receiver = startReceiver();
  await using porch = await startPorch(allowed);
  const admin = await porch.staff({ role: "admin" });
  const { url } = receiver;
  for (const [body, cause] of [
    [{}, "url"],
    [{ url: "hooks" }, "url must be an address"],
    [{ url: url.replace("http", "ftp") }, "url must be an address"],
    [{ url: `${url}\r\nX-Extra: 1` }, "url must be an address"],
    [{ url: url.replace("//", "//user:secret@") }, "password"],
    [{ url: url + "s".repeat(2000) }, "2,000"],
    [{ url, events: [] }, "at least one"],
    [{ url, events: ["typing:start"] }, "must be one of conversation:new"],
  ]) {
    const answer = await admin.request("POST", "/webhooks", body);
    expect([answer.status, answer.body.message]).toEqual([400, expect.stringContaining(cause)]);
  }
  await Promise.all(Array.from({ length: 20 }, () => addWebhook(admin, url)));
  expect((await admin.request("POST", "/webhooks", { url })).body.message).toContain("at most 20");
});

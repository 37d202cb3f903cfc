import { expect, test } from "bun:test";
import { latestSeq } from "../../../src/core/chats/record-change";
import { readCursor } from "../../../src/core/notifications/outbox/feed";
import { createChat } from "../../support/chats";
import { eventually } from "../../support/eventually";
import { startPorch } from "../../support/porch";
import { startPushService } from "../../support/push-service";

async function startWithPhone() {
  const porch = await startPorch({ allowPrivateWebhooks: true });
  const phone = startPushService();
  const [ada, ben] = [await porch.staff({ name: "Ada Lovelace" }), await porch.staff({ name: "Ben", role: "admin" })];
  await ada.ok("POST", "/me/push-subscriptions", phone.subscription);
  const pending = () => porch.core.sqlite.query("select * from outbox where status = 'pending'").all();
  /** Takes all that is pushed for what has happened so far. */
  const pushed = async () => {
    await eventually(() => expect(readCursor(porch.core, "read")).toBe(latestSeq(porch.core)));
    porch.clock.advance({ seconds: 2 });
    await eventually(() => expect(pending()).toEqual([]));
    return phone.pushes.splice(0);
  };
  const dispose = async () => {
    await porch[Symbol.asyncDispose]();
    phone[Symbol.dispose]();
  };
  return { porch, phone, ada, ben, pushed, [Symbol.asyncDispose]: dispose };
}

test("a phone is told once of a waiting customer's burst, an assignment, a reply and a mention", async () => {
  await using scene = await startWithPhone();
  const { porch, ada, ben, pushed } = scene;
  const visitor = porch.visitor();
  const { id } = await visitor.start();
  await visitor.ok("POST", "/widget/identify", { name: "美咲" });
  for (const text of ["Hello", "Anyone? 🫖"]) await visitor.send(text);
  const { publicKey: key } = await ada.ok("GET", "/push/key");
  expect(await pushed()).toEqual([{ title: "美咲", body: "Anyone? 🫖", path: `inbox/${id}`, conversationId: id, key }]);
  await visitor.send("Still here");
  expect(await pushed()).toEqual([]);

  await ben.in(id).act("transfer", { userId: ada.id });
  expect(await pushed()).toMatchObject([{ title: "Assigned to you: 美咲" }]);
  await ada.in(id).send("Hi");
  expect(await pushed()).toEqual([]);
  await visitor.send("Thanks");
  expect(await pushed()).toMatchObject([{ body: "Thanks" }]);

  await ada.ok("PATCH", "/me/push", { pushText: false });
  const chatId = await createChat(ben, "Ops", [ada]);
  await ben.in(chatId).send("@ada the card number is 4242");
  expect(await pushed()).toMatchObject([
    { title: "Porch", body: "A colleague mentioned you", path: `chats/${chatId}` },
  ]);
});

test("a crowd that begins to wait is one notification, and one that was accepted in time is none", async () => {
  await using scene = await startWithPhone();
  const { porch, ben, pushed } = scene;
  await ben.in((await porch.visitor().start()).id).act("accept");
  expect(await pushed()).toEqual([]);
  await Promise.all(Array.from({ length: 10 }, () => porch.visitor().start()));
  expect(await pushed()).toMatchObject([{ body: "Several customers are waiting" }]);
});

test("someone who is looking or away is not pushed, and one who can be pushed may count as online", async () => {
  await using scene = await startWithPhone();
  const { porch, ada, pushed } = scene;
  const countAfterVisitor = async () => (await porch.visitor().start().then(pushed)).length;
  const isOnline = async () => (await porch.visitor().ok("GET", "/availability")).availability.online;
  expect(await isOnline()).toBe(false);
  await ada.ok("PATCH", "/me/push", { availableByPush: true });
  expect(await isOnline()).toBe(true);

  const socket = await ada.connect();
  expect(await countAfterVisitor()).toBe(0);
  socket.send("attention", { looking: false });
  await socket.drain();
  expect(await countAfterVisitor()).toBe(1);
  await ada.ok("PUT", "/presence", { away: true });
  expect([await countAfterVisitor(), await isOnline()]).toEqual([0, false]);
});

test.each(["a 410", "unsubscribing", "revoking the token", "removal"])("%s ends a subscription", async (how) => {
  await using scene = await startWithPhone();
  const { porch, phone, ada, ben, pushed } = scene;
  if (how === "unsubscribing") await ada.ok("DELETE", "/me/push-subscriptions", phone.subscription);
  if (how === "removal") await ben.ok("DELETE", `/users/${ada.id}`);
  if (how === "revoking the token")
    await ada.ok("DELETE", `/me/tokens/${(await ada.ok("GET", "/me/tokens")).tokens[0].id}`);
  if (how === "a 410") {
    phone.status = 410;
    await porch.visitor().start().then(pushed);
  }
  expect(porch.core.sqlite.query("select * from push_subscriptions").all()).toEqual([]);
});

test("a subscription that is private or malformed is refused with the cause", async () => {
  await using porch = await startPorch({ resolveHost: async () => ["93.184.216.34"] });
  using phone = startPushService();
  const staff = await porch.staff();
  const { endpoint, keys } = phone.subscription;
  for (const [body, cause] of [
    [{ endpoint, keys }, "https"],
    [{ endpoint: endpoint.replace("http", "https"), keys }, "--allow-private-webhooks"],
    [{ endpoint: "https://push.example", keys: { ...keys, auth: "abc" } }, "16 bytes"],
    [{ endpoint: "https://push.example", keys: { ...keys, p256dh: "A".repeat(87) } }, "P-256"],
  ]) {
    const { status, body: answer } = await staff.request("POST", "/me/push-subscriptions", body);
    expect([status, answer.message]).toEqual([400, expect.stringContaining(cause)]);
  }
});

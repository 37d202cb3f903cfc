import { expect, test } from "bun:test";
import { addWebhook, after, outboxSettled } from "../../support/outbox";
import { startPorch } from "../../support/porch";
import { startReceiver } from "../../support/receiver";

async function failOnce(porch, receiver, status, headers) {
  const admin = await porch.staff({ role: "admin" });
  const webhook = await addWebhook(admin, receiver.url, ["message:new"]);
  const { visitor } = await porch.pendingConversation();
  receiver.answer = () => new Response(null, receiver.requests.length === 1 ? { status, headers } : { status: 204 });
  await visitor.send("One");
  await outboxSettled(porch);
  await visitor.send("Two");
  return { admin, webhook };
}

test("410 pauses the webhook, and an admin can resume it and send the event again", async () => {
  using receiver = startReceiver();
  await using porch = await startPorch({ allowPrivateWebhooks: true });
  const { admin, webhook } = await failOnce(porch, receiver, 410);

  expect((await admin.ok("GET", webhook.path)).webhook.enabled).toBe(false);
  const log = await webhook.log();
  expect(log).toMatchObject([{ status: "failed", attempts: 1, error: expect.stringContaining("paused") }]);

  await admin.ok("PATCH", webhook.path, { enabled: true });
  await admin.ok("POST", `${webhook.path}/deliveries/${log[0].id}/redeliver`);
  expect((await receiver.nth(2)).event.payload.content).toBe("One");
});

test.each([
  ["seconds", 429, () => "600", 600],
  ["a date", 503, (now) => new Date(now + 600_000).toUTCString(), 600],
  ["more than a day", 503, () => "9".repeat(400), 86_400],
  ["nonsense", 429, () => "-5", 3],
])("a Retry-After of %s holds back every event, and they then come in order", async (_, status, header, seconds) => {
  using receiver = startReceiver();
  await using porch = await startPorch({ allowPrivateWebhooks: true });
  await failOnce(porch, receiver, status, { "retry-after": header(porch.clock.now()) });

  await after(porch, { seconds: seconds - 2 });
  expect(receiver.requests).toHaveLength(1);
  await after(porch, { seconds: 2 });
  expect(receiver.events().map(({ payload }) => payload.content)).toEqual(["One", "One", "Two"]);
});

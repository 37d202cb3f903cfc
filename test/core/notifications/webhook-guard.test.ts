import { expect, test } from "bun:test";
import { addWebhook, outboxSettled } from "../../support/outbox";
import { startPorch } from "../../support/porch";
import { startReceiver } from "../../support/receiver";

// Every URL here leads to the test's own receiver, and names are resolved by the test.

test("a loopback address is refused when it is saved, however it is spelled", async () => {
  using receiver = startReceiver();
  await using porch = await startPorch({ resolveHost: async () => ["127.0.0.1"] });
  const admin = await porch.staff({ role: "admin" });
  for (const host of ["127.0.0.1", "127.1", "2130706433", "0x7f.0.0.1", "LOCALHOST", "a.localhost.", "hooks.test"]) {
    const { status, body } = await admin.request("POST", "/webhooks", { url: `http://${host}:${receiver.port}/` });
    expect([status, body.field, body.message]).toEqual([
      400,
      "url",
      expect.stringContaining("--allow-private-webhooks"),
    ]);
  }
  expect(await admin.ok("GET", "/webhooks")).toEqual({ webhooks: [] });
});

test("a name that comes to resolve to loopback after it was saved is refused at delivery", async () => {
  using receiver = startReceiver();
  let addresses = [];
  await using porch = await startPorch({ resolveHost: async () => addresses });
  const admin = await porch.staff({ role: "admin" });
  const webhook = await addWebhook(admin, `http://hooks.test:${receiver.port}/`);
  expect((await admin.request("PATCH", webhook.path, { url: receiver.url })).status).toBe(400);
  await porch.visitor().start();
  await outboxSettled(porch);
  expect((await webhook.log())[0].error).toBe("The name hooks.test could not be resolved.");

  addresses = ["127.0.0.1"];
  await porch.visitor().start();
  await outboxSettled(porch);
  expect((await webhook.log())[0].error).toContain("private address");
  expect(receiver.requests).toEqual([]);
});

test("a webhook saved under --allow-private-webhooks stops when the flag is dropped", async () => {
  using receiver = startReceiver();
  await using porch = await startPorch({ allowPrivateWebhooks: true });
  const webhook = await addWebhook(await porch.staff({ role: "admin" }), receiver.url);
  await porch.restart({ allowPrivateWebhooks: false });
  await porch.visitor().start();
  await outboxSettled(porch);

  expect((await webhook.log())[0].error).toContain("--allow-private-webhooks");
  expect(receiver.requests).toEqual([]);
});

test("a delivery goes to the address that was looked up, under the name's own Host", async () => {
  using receiver = startReceiver();
  const asked = [];
  const resolveHost = async (name) => asked.push(name) && ["127.0.0.1"];
  await using porch = await startPorch({ allowPrivateWebhooks: true, resolveHost });
  await addWebhook(await porch.staff({ role: "admin" }), `http://hooks.test:${receiver.port}/`);
  await porch.visitor().start();

  expect((await receiver.nth(1)).headers.host).toBe(`hooks.test:${receiver.port}`);
  expect(asked).toEqual(["hooks.test"]);
});

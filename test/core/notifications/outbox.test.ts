import { expect, test } from "bun:test";
import { join } from "node:path";
import { Webhook } from "standardwebhooks";
import { eventually } from "../../support/eventually";
import { startMailbox } from "../../support/mailbox";
import { addWebhook, after, leaveAddress, outboxRows, outboxSettled } from "../../support/outbox";
import { startPorch } from "../../support/porch";
import { startReceiver } from "../../support/receiver";

const ADDRESS = "ada@visitor.example";
const never = () => new Promise(() => {});

test("a server that is killed in mid-delivery sends every email and webhook after its next start", async () => {
  using receiver = startReceiver();
  await using mailbox = await startMailbox();
  await using porch = await startPorch({ ...mailbox.options, notifyAfter: 0, allowPrivateWebhooks: true });
  const webhook = await addWebhook(await porch.staff({ role: "admin" }), receiver.url, ["message:new"]);
  const { visitor, operator } = await porch.activeConversation();
  await leaveAddress(visitor, ADDRESS);
  await outboxSettled(porch);
  await porch.stop();

  const answering = receiver.answer;
  receiver.answer = never;
  mailbox.hold = never();
  const attemptsBefore = mailbox.attempts;
  const flags = `--port ${porch.port} --smtp-url ${mailbox.options.smtpUrl} --mail-from help@shop.example --notify-after 0 --allow-private-webhooks`;
  const main = join(import.meta.dir, "../../../src/main.ts");
  await using doomed = Bun.spawn([process.execPath, main, "serve", "--data", porch.dataDir, ...flags.split(" ")], {
    stdout: "ignore",
    stderr: "ignore",
  });
  await eventually(() => visitor.conversation());
  const sent = [await operator.send("On its way")];
  const cutOff = await receiver.nth(1);
  await eventually(() => expect(mailbox.attempts).toBeGreaterThan(attemptsBefore));
  for (let count = 1; count <= 20; count++) sent.push(await visitor.send(`Message ${count}`));
  doomed.kill("SIGKILL");
  await doomed.exited;

  receiver.answer = answering;
  mailbox.hold = undefined;
  receiver.requests.length = 0;
  await porch.start();
  await outboxSettled(porch);

  const verified = receiver.requests.map(({ text, headers }) => new Webhook(webhook.secret).verify(text, headers));
  expect(verified.map(({ payload }) => payload)).toEqual(sent);
  expect(receiver.requests[0].headers["webhook-id"]).toBe(cutOff.headers["webhook-id"]);
  expect(mailbox.to(ADDRESS).map(({ text }) => text)).toEqual([expect.stringContaining("On its way")]);
});

test("a restart keeps an email's wait and a webhook's retry, and repeats nothing", async () => {
  using receiver = startReceiver();
  await using mailbox = await startMailbox();
  await using porch = await startPorch({ ...mailbox.options, allowPrivateWebhooks: true });
  const admin = await porch.staff({ role: "admin" });
  await addWebhook(admin, receiver.url);
  receiver.answer = () => new Response(null, { status: receiver.requests.length === 1 ? 503 : 200 });
  await porch.visitor().start();
  await outboxSettled(porch);

  await porch.restart();
  await after(porch, { minutes: 2 });
  await porch.restart();
  await after(porch, { hours: 1 });

  expect(receiver.requests).toHaveLength(2);
  expect(mailbox.to(admin.email)).toHaveLength(1);
});

test("a receiver and a mail server that hang hold up neither chat, nor another receiver, nor stopping", async () => {
  using hanging = startReceiver();
  using healthy = startReceiver();
  await using mailbox = await startMailbox();
  hanging.answer = never;
  mailbox.hold = never();
  await using porch = await startPorch({ ...mailbox.options, notifyAfter: 0, allowPrivateWebhooks: true });
  const admin = await porch.staff({ role: "admin" });
  const stuck = await addWebhook(admin, hanging.url, ["message:new"]);
  await addWebhook(admin, healthy.url, ["message:new"]);
  const { visitor } = await porch.pendingConversation();
  await eventually(() => expect(mailbox.attempts).toBe(1));

  const sent = await Promise.all(Array.from({ length: 250 }, (_, index) => visitor.send(`Message ${index}`)));
  await healthy.nth(sent.length);

  expect(healthy.events().map(({ payload }) => payload)).toEqual(await visitor.history());
  expect((await stuck.log()).filter(({ status }) => status !== "pending")).toEqual([]);
  expect(mailbox.emails).toEqual([]);
});

test("without a webhook or SMTP nothing is written, and turning email on mails nothing of the past", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch();
  await porch.pendingConversation();
  const { visitor, operator } = await porch.activeConversation();
  await leaveAddress(visitor, ADDRESS);
  await operator.send("From before");
  expect(outboxRows(porch)).toEqual([]);
  expect(porch.core.db.$client.query("select * from outbox_marks").all()).toEqual([]);

  await porch.restart(mailbox.options);
  await porch.restart({ smtpUrl: undefined });
  await operator.send("From while it was off again");
  await porch.restart(mailbox.options);
  await leaveAddress(visitor, ADDRESS, { name: "Ada" });
  await after(porch, { hours: 1 });
  expect(mailbox.emails).toEqual([]);

  await operator.send("From now");
  await after(porch, { hours: 1 });
  expect((await mailbox.next(ADDRESS)).text.match(/From (before|while|now)/g)).toEqual(["From now"]);
});

test("a visitor's export lists what was sent about them, and erasure leaves none of it, sent or waiting", async () => {
  using receiver = startReceiver();
  await using mailbox = await startMailbox();
  await using porch = await startPorch({ ...mailbox.options, allowPrivateWebhooks: true });
  const admin = await porch.staff({ role: "admin" });
  await addWebhook(admin, receiver.url);
  const { visitor, operator } = await porch.activeConversation();
  await leaveAddress(visitor, ADDRESS);
  await operator.send("Sent");
  await after(porch, { minutes: 2 });
  await operator.send("Still waiting");
  await outboxSettled(porch);

  const who = { applicationId: porch.app.appId, visitorId: visitor.id };
  const archive = Bun.gunzipSync(await admin.ok("POST", "/visitors/export", who));
  expect(new TextDecoder().decode(archive)).toMatch(/"recipient": ?"ada@visitor.example"/);
  await admin.ok("POST", "/visitors/erase", who);
  await after(porch, { minutes: 2 });

  expect(outboxRows(porch)).toEqual([]);
  expect(porch.core.db.$client.query("select * from emailed_replies").all()).toEqual([]);
  expect(mailbox.to(ADDRESS)).toHaveLength(1);
  expect(JSON.stringify(porch.logs)).not.toContain(ADDRESS);
});

test("the log is pruned after seven days", async () => {
  using receiver = startReceiver();
  await using porch = await startPorch({ allowPrivateWebhooks: true });
  await addWebhook(await porch.staff({ role: "admin" }), receiver.url);
  await porch.visitor().start();
  await after(porch, { days: 6 });
  const { id } = await porch.visitor().start();
  await after(porch, { days: 1, hours: 1 });

  await eventually(() => expect(outboxRows(porch)).toMatchObject([{ conversation_id: id }]));
});

import { describe, expect, test } from "bun:test";
import { Webhook } from "standardwebhooks";
import { TestClock } from "../support/clock";
import { eventually } from "../support/eventually";
import { tempFolder } from "../support/folder";
import { startPorch } from "../support/porch";
import { startReceiver } from "../support/receiver";
import { attempt, codeOf } from "../support/sign-in";
import { clientsOf, fixtureNames, PUBLIC_URL, recordingOf, rowCounts, unpack } from "./fixture";
import { found } from "./reads";

const names = fixtureNames();

test("the newest fixture has a row in every table of today's schema", async () => {
  expect(names, "Record one with bun test/releases/record.ts VERSION").not.toBeEmpty();
  await using porch = await startPorch({ empty: true });
  using folder = tempFolder();
  await unpack(names.at(-1), folder.path);

  const recorded = rowCounts(folder.path);
  expect(Object.keys(rowCounts(porch.dataDir)).filter((table) => !recorded[table])).toEqual([]);
});

/** Today's server on a copy, at the time of recording. It has no mail server, and the recorded webhook is paused. */
async function open(name) {
  const recording = await Bun.file(recordingOf(name)).json();
  const folder = tempFolder();
  await unpack(name, folder.path);
  const rowsBefore = rowCounts(folder.path);
  const clock = new TestClock();
  clock.set(recording.recordedAt);
  const options = { dataDir: folder.path, clock, publicUrl: PUBLIC_URL, allowPrivateWebhooks: true };
  const porch = await startPorch({ empty: true, ...options });
  // The copy takes the place of its own empty folder, and so is removed with it.
  porch.folder[Symbol.dispose]();
  return Object.assign(porch, { folder, clock, recording, rowsBefore }, clientsOf(porch, recording.callers));
}

describe.each(names)("the data folder of %s", (name) => {
  test("answers every read with at least what it answered then", async () => {
    await using porch = await open(name);
    expect(porch.recording.reads).not.toBeEmpty();
    for (const { caller, path, answer } of porch.recording.reads) {
      expect(await porch[caller].ok("GET", path), `${path} as ${caller}`).toMatchObject(answer);
    }
  });

  test("loses no row and breaks no reference", async () => {
    await using porch = await open(name);
    const rows = rowCounts(porch.dataDir);
    expect(Object.entries(porch.rowsBefore).filter(([table, count]) => (rows[table] ?? 0) < count)).toEqual([]);
    expect(porch.core.db.$client.query("pragma foreign_key_check").all()).toEqual([]);
  });

  test("has a contact for every visitor, who can be found", async () => {
    await using porch = await open(name);
    expect(
      porch.core.sqlite.query("select * from conversations where status <> 'team' and contact_id is null").all(),
    ).toEqual([]);
    const { contacts, conversations } = await porch.operator.ok("GET", "/search?q=美咲");
    expect([contacts.length, conversations[0].id]).toEqual([1, porch.recording.sentOnce.conversationId]);
    const { contact } = await porch.operator.ok("GET", `/contacts/${contacts[0].id}`);
    expect(contact).toMatchObject({ externalId: "customer-7", sources: { externalId: "verified", name: "claimed" } });
    expect((await porch.operator.ok("GET", "/search?q=refu")).conversations).toMatchObject([{ subject: "Refund" }]);
  });

  test("gives its documents byte for byte, and finds its messages", async () => {
    await using porch = await open(name);
    const { documents, search } = porch.recording;
    expect(documents).not.toBeEmpty();
    for (const { path, base64 } of documents) expect((await porch.operator.ok("GET", path)).toBase64()).toBe(base64);
    expect(search.messageIds).not.toBeEmpty();
    expect(await eventually(() => found(porch.operator, search.query))).toEqual(search.messageIds);
  });

  test("still takes its passwords, second factor and emailed links", async () => {
    await using porch = await open(name);
    const { password, twoFactor, inviteSecret, resetSecret, emailedLink } = porch.recording;
    expect((await attempt(porch, password)).status).toBe(200);
    expect((await attempt(porch, twoFactor)).body.field).toBe("code");
    expect((await attempt(porch, twoFactor, { code: codeOf(porch, twoFactor.secret, 30) })).status).toBe(200);
    expect((await attempt(porch, twoFactor, { code: twoFactor.recoveryCode })).status).toBe(200);

    expect(await (await fetch(porch.url + emailedLink.path)).text()).toContain(emailedLink.shows);
    const chosen = "a brand new password";
    await porch.anonymous.ok("POST", "/auth/accept-invite", { secret: inviteSecret, name: "Eve", password: chosen });
    await porch.anonymous.ok("POST", "/auth/reset-password", { secret: resetSecret, password: chosen });
    expect((await attempt(porch, { ...password, password: chosen })).status).toBe(200);
  });

  test("knows a retry from before the upgrade as a repeat", async () => {
    await using porch = await open(name);
    const { conversationId, start, draft, messageId } = porch.recording.sentOnce;
    const before = porch.stored();

    const started = await porch.visitor.request("POST", "/conversations", start.body, start.headers);
    const sent = await porch.visitor.request("POST", `/conversations/${conversationId}/messages`, draft);

    expect(started).toMatchObject({ status: 200, body: { conversation: { id: conversationId } } });
    expect(sent).toMatchObject({ status: 200, body: { message: { id: messageId } } });
    expect(porch.stored()).toEqual(before);
  });

  test("takes new messages after the old, and replays them from an old cursor", async () => {
    await using porch = await open(name);
    const { conversationId } = porch.recording.sentOnce;
    const [visitor, operator] = [porch.visitor.in(conversationId), porch.operator.in(conversationId)];
    const old = await visitor.history();

    const reply = await operator.send("It left this morning");
    const socket = await visitor.join({ lastMessageId: old.at(-1).id });
    const thanks = await visitor.send("Thank you");

    expect(await socket.next("messages:sync")).toMatchObject({ messages: [{ id: reply.id }] });
    expect(await socket.next("message:new")).toMatchObject({ id: thanks.id });
    expect((await visitor.history()).map(({ id }) => id)).toEqual([...old, reply, thanks].map(({ id }) => id));
    expect(await operator.act("resolve")).toMatchObject({ status: "closed" });
  });

  test("sends the delivery that was waiting, and new ones, signed with the old secret", async () => {
    using receiver = startReceiver();
    await using porch = await open(name);
    const { webhook, sentOnce } = porch.recording;
    await porch.admin.ok("PATCH", `/webhooks/${webhook.id}`, { url: receiver.url, enabled: true });
    porch.clock.advance({ minutes: 10 });
    const waiting = await receiver.nth(1);
    const { id } = await porch.visitor.start();

    for (const [{ headers, text }, conversationId] of [
      [waiting, sentOnce.conversationId],
      [await receiver.nth(2), id],
    ]) {
      const sentAt = new Date(headers["webhook-timestamp"] * 1000);
      expect(headers["webhook-signature"]).toBe(new Webhook(webhook.secret).sign(headers["webhook-id"], sentAt, text));
      expect(text).toContain(conversationId);
    }
  });
});

describe.each(names.filter((name) => name !== "0.1.0"))("the desk in the data folder of %s", (name) => {
  test("knows an old mail as a repeat, and adds an answer to its thread", async () => {
    await using porch = await open(name);
    const { path, deliveryToken, conversationId, messageId, first, next } = porch.recording.desk.mail;
    const headers = { authorization: `Bearer ${deliveryToken}`, "content-type": "message/rfc822" };
    const deliver = (raw) => porch.anonymous.ok("POST", `${path}/mail`, raw, headers);
    // Or the new mail would be pushed to a port that is someone else's by now.
    await porch.helper.ok("POST", "/auth/sign-out");

    expect(await deliver(first)).toMatchObject({ conversationId, messageId });
    expect(await deliver(next)).toMatchObject({ conversationId });
    expect((await porch.florist.in(conversationId).history()).at(-1).content).toBe("Make it twelve");
  });

  test("shows its article at the old address, with its picture", async () => {
    await using porch = await open(name);
    const { article, picture } = porch.recording.desk;
    expect(await (await fetch(porch.url + article.path)).text()).toContain(article.shows);
    expect((await porch.anonymous.ok("GET", picture.path)).toBase64()).toBe(picture.base64);
  });

  test("still limits its token to reading", async () => {
    await using porch = await open(name);
    expect((await porch.reader.request("POST", "/teams", { name: "Funerals" })).status).toBe(403);
    expect((await porch.reader.request("GET", "/teams")).status).toBe(200);
  });
});

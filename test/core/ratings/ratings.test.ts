import { expect, test } from "bun:test";
import { startPorch } from "../../support/porch";

const rate = (client, body) => client.request("POST", `${client.path}/rating`, body);
const ratingSeenBy = async (client) => (await client.ok("GET", `${client.path}/rating`)).rating;

async function resolvedConversation(porch) {
  const parties = await porch.activeConversation();
  await parties.operator.act("resolve");
  return parties;
}

test("a visitor rates a resolved conversation with a comment, and staff are told", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await resolvedConversation(porch);
  const socket = await operator.connect();
  expect(await ratingSeenBy(visitor)).toBeNull();

  const { status, body } = await rate(visitor, { score: 4, comment: " <b>ありがとう</b> 🙏 " });

  expect(status).toBe(201);
  expect(body.rating).toEqual({ score: 4, comment: "<b>ありがとう</b> 🙏", createdAt: expect.any(String) });
  expect(await socket.drain()).toEqual([{ type: "conversation:updated", payload: { conversationId: id } }]);
  await porch.restart();
  expect([await ratingSeenBy(visitor), await ratingSeenBy(operator)]).toEqual([body.rating, body.rating]);
});

test("a conversation cannot be rated before it is resolved", async () => {
  await using porch = await startPorch();
  for (const { visitor } of [await porch.pendingConversation(), await porch.activeConversation()]) {
    expect(await rate(visitor, { score: 5 })).toMatchObject({
      status: 409,
      body: { message: "A conversation can be rated once it is resolved." },
    });
    expect(await ratingSeenBy(visitor)).toBeNull();
  }
});

test("of several ratings sent at once, one stands", async () => {
  await using porch = await startPorch();
  const { visitor } = await resolvedConversation(porch);

  const answers = await Promise.all([1, 2, 3].map((score) => rate(visitor, { score })));

  expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409]);
  expect(await ratingSeenBy(visitor)).toEqual(answers.find(({ status }) => status === 201).body.rating);
});

test("a bad rating is refused with the cause, and does not use up the visitor's one go", async () => {
  await using porch = await startPorch();
  const { visitor } = await resolvedConversation(porch);

  for (const score of [0, 6, 4.5, "5", null, undefined]) {
    expect((await rate(visitor, { score })).body.message).toBe("score must be a whole number from 1 to 5.");
  }
  const tooLong = await rate(visitor, { score: 5, comment: "🙂".repeat(2001) });
  expect(tooLong.body.message).toBe("comment must be at most 2000 characters.");
  expect((await rate(visitor, { score: 5, comment: "🙂".repeat(2000) })).status).toBe(201);
});

test("a blank comment is no comment", async () => {
  await using porch = await startPorch();
  const { visitor } = await resolvedConversation(porch);
  expect((await rate(visitor, { score: 5, comment: " \r\n" })).body.rating.comment).toBeNull();
});

test("staff cannot rate, and outsiders learn nothing", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await resolvedConversation(porch);
  const stranger = porch.visitor().in(id);
  const outsider = (await porch.staff({ organizationId: await porch.createOrganization() })).in(id);

  expect((await rate(operator, { score: 5 })).status).toBe(403);
  expect((await rate(stranger, { score: 1 })).status).toBe(404);
  for (const client of [stranger, outsider])
    expect((await client.request("GET", `${client.path}/rating`)).status).toBe(404);
  expect(await ratingSeenBy(visitor)).toBeNull();
});

test("a rating is in its visitor's export, and erasure takes it out of the reports", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const { visitor, operator } = await porch.activeConversation();
  await operator.act("resolve");
  await visitor.ok("POST", `${visitor.path}/rating`, { score: 2, comment: "Slow" });
  const address = { applicationId: porch.app.appId, visitorId: visitor.id };
  const report = async () => (await admin.ok("GET", "/reports")).report;

  const files = await new Bun.Archive(await admin.ok("POST", "/visitors/export", address)).files(
    "**/conversation.json",
  );
  expect((await [...files.values()][0].json()).rating).toMatchObject({ score: 2, comment: "Slow" });
  expect(await report()).toMatchObject({ totals: { ratings: { count: 1 } }, comments: [{ comment: "Slow" }] });

  await admin.ok("POST", "/visitors/erase", address);
  expect(porch.core.db.$client.query("select * from ratings").all()).toEqual([]);
  expect(await report()).toMatchObject({ totals: { ratings: { count: 0 } }, comments: [] });
});

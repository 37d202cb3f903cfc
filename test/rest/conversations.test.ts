import { expect, test } from "bun:test";
import { startPorch } from "../support/porch";
import { watchedConversation } from "../support/refusals";

const UUID_V4 = /^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/;
const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

test("a new conversation is pending, has its visitor as participant and reaches staff live", async () => {
  await using porch = await startPorch();
  const inbox = await (await porch.staff()).connect();
  const visitor = porch.visitor(porch.app, "550e8400-e29b-41d4-a716-446655440000");

  const { status, body } = await visitor.request("POST", "/conversations", { subject: "Help with my order" });

  expect(status).toBe(201);
  const { id, createdAt } = body.conversation;
  expect([id, createdAt]).toEqual([expect.stringMatching(UUID_V4), expect.stringMatching(ISO_TIME)]);
  expect(body.conversation).toMatchObject({
    status: "pending",
    subject: "Help with my order",
    participants: [{ userId: visitor.id, role: "visitor", joinedAt: createdAt }],
    updatedAt: createdAt,
  });
  expect(await inbox.next("conversation:new")).toEqual({
    id,
    organizationId: expect.stringMatching(UUID_V4),
    applicationId: porch.app.appId,
    status: "pending",
    subject: "Help with my order",
    createdAt,
  });
});

test("an empty body means {}, whatever its Content-Type", async () => {
  await using porch = await startPorch();
  for (const type of ["application/json", "text/plain", "application/x-www-form-urlencoded", null]) {
    const response = await porch.visitor().request("POST", "/conversations", "", { "content-type": type });
    expect(response).toMatchObject({ status: 201, body: { conversation: { subject: null } } });
  }
});

test("a repeat with the same Idempotency-Key gets the first conversation, and another visitor their own", async () => {
  await using porch = await startPorch();
  const inbox = await (await porch.staff()).connect();
  const create = (visitor) => visitor.request("POST", "/conversations", {}, { "idempotency-key": "first-chat" });
  const visitor = porch.visitor();

  const tries = await Promise.all([create(visitor), create(visitor), create(visitor)]);
  const other = await create(porch.visitor());

  expect(tries.map(({ status }) => status).sort()).toEqual([200, 200, 201]);
  expect(new Set([...tries, other].map(({ body }) => body.conversation.id)).size).toBe(2);
  expect(await inbox.drain()).toHaveLength(2);
});

test("a bad body is refused with the field and the cause", async () => {
  await using porch = await startPorch();
  const { visitor, refuses } = await watchedConversation(porch);
  const cases = [
    ['{"subject": ', "not valid JSON"],
    [new Uint8Array([0x7b, 0xff, 0x7d]), "not valid UTF-8"],
    [[], "must be a JSON object"],
    ["null", "must be a JSON object"],
    [{ subject: 7 }, "subject must be a string"],
    [{ subject: "" }, "subject must not be blank"],
    [{ subject: "x".repeat(501) }, "subject must be at most 500 characters"],
  ];
  for (const [body, cause] of cases) {
    await refuses(() => visitor.request("POST", "/conversations", body), 400, "bad_request", cause);
  }
  expect((await visitor.start({ subject: "😀".repeat(500) })).subject).toBe("😀".repeat(500));
});

test("the list is most recently updated first, and pages", async () => {
  await using porch = await startPorch();
  const visitor = porch.visitor();
  const ids = [];
  for (let n = 0; n < 22; n++) ids.unshift((await visitor.start()).id);
  await visitor.in(ids[21]).send("Back to the first one");
  const expected = [ids[21], ...ids.slice(0, 21)];

  const first = await visitor.ok("GET", "/conversations");
  const rest = await visitor.ok("GET", "/conversations?limit=10&offset=20");

  expect(first).toMatchObject({ total: 22, limit: 20, offset: 0 });
  expect(rest).toMatchObject({ total: 22, limit: 10, offset: 20 });
  expect([...first.conversations, ...rest.conversations].map(({ id }) => id)).toEqual(expected);
});

test("paging out of range is refused", async () => {
  await using porch = await startPorch();
  const { visitor, refuses } = await watchedConversation(porch);
  for (const path of ["/conversations", `${visitor.path}/messages`]) {
    for (const query of ["limit=0", "limit=101", "limit=1.5", "limit=ten", "limit=1e1", "offset=-1", "offset=1e400"]) {
      const cause = `${query.split("=")[0]} must be a whole number from`;
      await refuses(() => visitor.request("GET", `${path}?${query}`), 400, "bad_request", cause);
    }
  }
});

test("an accepted conversation names its operator", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const { conversation } = await visitor.ok("GET", `/conversations/${visitor.conversationId.toUpperCase()}`);
  expect(conversation).toMatchObject({
    status: "active",
    assignedTo: operator.id,
    participants: [
      { userId: visitor.id, role: "visitor" },
      { userId: operator.id, role: "operator", joinedAt: expect.stringMatching(ISO_TIME) },
    ],
  });
});

test("unread counts staff messages after the read position, which only moves forward", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const unread = async () => (await visitor.ok("GET", `${visitor.path}/unread`)).unreadCount;
  const read = (message) => visitor.ok("POST", `${visitor.path}/read`, { messageId: message.id });
  const replies = [await operator.send("One"), await operator.send("Two"), await operator.send("Three")];
  await visitor.send("Mine do not count");
  await operator.send({ content: "Nor do notes", private: true });
  await operator.delete(await operator.send("Nor deleted ones"));
  expect(await unread()).toBe(3);

  const inbox = await operator.connect();
  expect(await read(replies[1])).toEqual({ success: true });
  await read(replies[0]);

  expect(await unread()).toBe(1);
  expect((await operator.conversation()).lastReadMessageId).toBe(replies[1].id);
  expect(await inbox.drain()).toMatchObject([{ type: "conversation:read", payload: { messageId: replies[1].id } }]);
});

test("marking as read needs a message of that conversation which the reader can see", async () => {
  await using porch = await startPorch();
  const { visitor, operator, refuses } = await watchedConversation(porch);
  const note = await operator.send({ content: "A note", private: true });
  const elsewhere = await visitor.in((await visitor.in("").start()).id).send("Another conversation");
  const read = (body) => () => visitor.request("POST", `${visitor.path}/read`, body);

  await refuses(read({}), 400, "bad_request", "messageId is required");
  await refuses(read({ messageId: "msg-uuid" }), 400, "bad_request", "messageId must be a UUID");
  for (const messageId of [note.id, elsewhere.id, crypto.randomUUID()])
    await refuses(read({ messageId }), 404, "not_found");
});

test("an unknown route or a malformed id is a JSON 404", async () => {
  await using porch = await startPorch();
  const { visitor, refuses } = await watchedConversation(porch);
  await refuses(() => visitor.request("GET", "/nothing/here"), 404, "not_found", "no route");
  await refuses(() => visitor.request("PUT", visitor.path), 404, "not_found", "no route");
  for (const id of ["conv-uuid", "%E0%A4%A", "%00", "1"]) {
    await refuses(() => visitor.request("GET", `/conversations/${id}`), 404, "not_found", "not a UUID");
  }
});

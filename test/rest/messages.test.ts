import { expect, test } from "bun:test";
import { hashClientMessageId } from "../../src/core/messages/repeats";
import { paragraph, rich, text } from "../support/lexical";
import { startPorch } from "../support/porch";
import { watchedConversation } from "../support/refusals";

test("a message is trimmed, stored and broadcast to both sides", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.pendingConversation();
  const sockets = [await visitor.join(), await operator.connect()];

  const { status, body } = await visitor.request("POST", `${visitor.path}/messages`, { content: " Hi, order #1234\n" });

  expect(status).toBe(201);
  expect(body.message).toMatchObject({
    conversationId: id,
    senderId: visitor.id,
    senderRole: "visitor",
    type: "text",
    content: "Hi, order #1234",
    contentFormat: "plain",
    contentHtml: null,
    editedAt: null,
  });
  for (const socket of sockets) expect(await socket.drain()).toEqual([{ type: "message:new", payload: body.message }]);
  expect(await visitor.ok("GET", `${visitor.path}/messages`)).toEqual({
    messages: [body.message],
    limit: 20,
    offset: 0,
  });
});

test("plain text comes back exactly, in any script", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  const texts = [
    "<script>alert(1)</script> &amp; a < b > c *5*",
    "سلام order 12 کجاست",
    "我的订单没有到 👩‍👩‍👧",
    "one\r\ntwo\n\n\tthree\u2028four",
    "'); DROP TABLE messages; -- \\ \"",
    "nul\u0000in the middle \u0001\u001f\u007f",
    "\uFFFEstarts like a swapped byte-order mark\uFFFF",
    "12345678901234567890",
    '{"root":{}}',
    "😀".repeat(5000),
  ];
  for (const content of texts) expect((await visitor.send(content)).content).toBe(content);
  await visitor.ok("POST", `${visitor.path}/messages`, '\uFEFF{"content":\r\n"after a byte-order mark"}');

  for (const reader of [visitor, operator]) {
    expect((await reader.history()).map(({ content }) => content)).toEqual([...texts, "after a byte-order mark"]);
  }
});

test("rich text keeps its JSON, gains HTML, and is measured by its visible text", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const reply = rich(paragraph(text("Sure!", 1), text(" Let me look into that.")));
  const long = rich(...Array.from({ length: 200 }, () => paragraph(text("Twenty characters..."))));

  await operator.send(reply);
  await operator.send(long);

  expect(long.content.length).toBeGreaterThan(5000);
  expect(await visitor.history()).toMatchObject([
    { ...reply, contentHtml: "<p><b>Sure!</b> Let me look into that.</p>" },
    long,
  ]);
});

test("bad content is refused with its cause, on sending and on editing", async () => {
  await using porch = await startPorch();
  const { visitor, question, refuses } = await watchedConversation(porch);
  const cases = [
    ["{not json", "not valid JSON"],
    [{}, "content is required"],
    [{ content: 12 }, "content must be a string"],
    [{ content: " \n\t" }, "content must not be blank"],
    [{ content: "x".repeat(5001) }, "content must be at most 5000 characters, but is 5001"],
    [{ content: "half \ud83d an emoji" }, "content must be valid Unicode"],
    [{ content: "Hi", contentFormat: "html" }, 'contentFormat must be one of "plain", "lexical"'],
    [{ content: "Hi", contentFormat: "lexical" }, "JSON"],
    [{ content: '{"blocks":[]}', contentFormat: "lexical" }, "root"],
    [rich(paragraph()), "text"],
    [rich(paragraph(text("x".repeat(5001)))), "5001"],
    [rich(paragraph({ ...text("Hi"), padding: "x".repeat(70_000) })), "content must be at most 64 KiB"],
  ];
  for (const [body, cause] of cases) {
    await refuses(() => visitor.request("POST", `${visitor.path}/messages`, body), 400, "bad_request", cause);
    await refuses(
      () => visitor.request("PATCH", `${visitor.path}/messages/${question.id}`, body),
      400,
      "bad_request",
      cause,
    );
  }
});

test("an oversized body is refused, whether or not it declares its length", async () => {
  await using porch = await startPorch();
  const { visitor, refuses } = await watchedConversation(porch);
  const json = JSON.stringify({ content: "x".repeat(300_000) });
  for (const body of [json, new Blob([json]).stream().pipeThrough(new TransformStream())]) {
    await refuses(() => visitor.request("POST", `${visitor.path}/messages`, body), 413, "payload_too_large", "256 KiB");
  }
});

test("a repeated clientMessageId gets the first message back, even once the conversation has closed", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const inbox = await operator.connect();
  const send = (content) => visitor.request("POST", `${visitor.path}/messages`, { content, clientMessageId: "c-1" });

  const [first, second] = await Promise.all([send("Hello"), send("Hello")]);
  const reply = await operator.send({ content: "Same id, another sender", clientMessageId: "c-1" });
  await operator.act("resolve");
  const late = await send("Hello");

  expect([first.status, second.status, late.status].sort()).toEqual([200, 200, 201]);
  expect([second.body, late.body]).toEqual([first.body, first.body]);
  expect(await visitor.history()).toEqual([first.body.message, reply]);
  expect((await inbox.drain()).map(({ type }) => type)).toEqual([
    "message:new",
    "message:new",
    "conversation:resolved",
  ]);
});

test("a closed conversation takes no new message, but its messages can still be changed", async () => {
  await using porch = await startPorch();
  const { visitor, operator, question, reply, refuses } = await watchedConversation(porch);
  await operator.act("resolve");
  for (const sender of [visitor, operator]) {
    await refuses(
      () => sender.request("POST", `${sender.path}/messages`, { content: "Hi" }),
      422,
      "conversation_not_active",
    );
  }
  const edited = await visitor.edit(question, "Thanks");
  await operator.delete(reply);
  expect(await visitor.history()).toEqual([edited]);
});

test("history pages by offset and by message, in both orders, without deleted messages", async () => {
  await using porch = await startPorch();
  const { visitor } = await porch.pendingConversation();
  const sent = [];
  for (const content of "abcdef") sent.push(await visitor.send(content));
  await visitor.delete(sent[2]);
  const page = async (query) =>
    (await visitor.ok("GET", `${visitor.path}/messages?${query}`)).messages.map(({ content }) => content).join("");

  expect(await page("")).toBe("abdef");
  expect(await page("limit=2&offset=1")).toBe("bd");
  expect(await page("offset=5")).toBe("");
  expect(await page("order=desc&limit=2")).toBe("fe");
  expect(await page(`order=desc&limit=2&before=${sent[4].id}`)).toBe("db");
  expect(await page(`after=${sent[2].id}&before=${sent[5].id}`)).toBe("de");
  expect((await visitor.request("GET", `${visitor.path}/messages?after=${crypto.randomUUID()}`)).status).toBe(404);
});

test("a page of very long messages ends early and says so, and the next pages bring the rest", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const padded = (n) => ({ ...text(`Part ${n}`), padding: "x".repeat(300_000) });
  const sent = [];
  for (let n = 0; n < 10; n++) sent.push((await operator.send(rich(paragraph(padded(n))))).id);

  const first = await visitor.ok("GET", `/conversations/${id}/messages?order=asc&limit=100`);
  const after = first.messages.at(-1).id;
  const rest = await visitor.ok("GET", `/conversations/${id}/messages?order=asc&limit=100&after=${after}`);

  expect([first.cutShort, rest.cutShort]).toEqual([true, undefined]);
  expect([...first.messages, ...rest.messages].map((message) => message.id)).toEqual(sent);
});

test("history shows every kind of change at once, however often it was read before", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const expectHistory = async (expected) => {
    for (const reader of [visitor, visitor, operator]) expect(await reader.history()).toEqual(expected);
  };
  await expectHistory([]);
  const first = await operator.send(rich(paragraph(text("First", 2))));
  await expectHistory([first]);
  const second = await visitor.send({ content: "Second", documents: [{ name: "Número", extension: "docx" }] });
  await expectHistory([first, second]);
  const edited = await operator.edit(first, "Edited");
  await expectHistory([edited, second]);
  await visitor.delete(second);
  await expectHistory([edited]);
});

test("an edit without contentFormat makes the message plain, and everyone is told", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const reply = await operator.send(rich(paragraph(text("Monday", 1))));
  const socket = await visitor.join();
  porch.clock.advance({ minutes: 2 });

  const edited = await operator.edit(reply, "Tuesday");

  const content = { content: "Tuesday", contentFormat: "plain", contentHtml: null };
  expect(edited).toMatchObject({ id: reply.id, createdAt: reply.createdAt, ...content });
  expect(Date.parse(edited.editedAt) - Date.parse(reply.createdAt)).toBeGreaterThanOrEqual(120_000);
  expect(await socket.next("message:edited")).toEqual({
    conversationId: id,
    messageId: reply.id,
    ...content,
    editedAt: edited.editedAt,
    senderId: operator.id,
  });
});

test("a deleted message's content is never served again", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const draft = { content: "My card is 4111", clientMessageId: "c-1" };
  const message = await visitor.send(draft);
  const inbox = await operator.connect();

  expect(await visitor.delete(message)).toEqual({ success: true });

  expect(await inbox.next("message:deleted")).toEqual({
    conversationId: id,
    messageId: message.id,
    senderId: visitor.id,
  });
  const everything = [
    await visitor.send(draft),
    await operator.history(),
    await operator.ok("GET", "/conversations"),
    await operator.ok("GET", `${operator.path}/changes`),
  ];
  expect(JSON.stringify(everything)).not.toContain("card is");
});

test.each(["PATCH", "DELETE"])("%s is for the sender alone, for 15 minutes", async (method) => {
  await using porch = await startPorch();
  const { visitor, question, reply, refuses } = await watchedConversation(porch);
  const admin = (await porch.staff({ role: "admin" })).in(visitor.conversationId);
  const elsewhere = await visitor.in((await visitor.in("").start()).id).send("Another conversation");
  const [gone, inTime] = [await visitor.send("Gone"), await visitor.send("In time")];
  await visitor.delete(gone);
  const change =
    (who, { id }) =>
    () =>
      who.request(method, `${who.path}/messages/${id}`, { content: "Changed" });

  for (const message of [gone, elsewhere, { id: crypto.randomUUID() }])
    await refuses(change(visitor, message), 404, "not_found");
  await refuses(change(visitor, reply), 403, "forbidden");
  await refuses(change(admin, question), 403, "forbidden");

  porch.clock.set(Date.parse(inTime.createdAt) + 14.5 * 60_000);
  expect((await change(visitor, inTime)()).status).toBe(200);
  porch.clock.advance({ seconds: 31 });
  const { body } = await refuses(change(visitor, question), 422, "edit_window_expired");
  const expiry = new Date(Date.parse(question.createdAt) + 15 * 60_000).toISOString();
  expect(body.message).toBe(
    `Message ${question.id} can no longer be modified. The 15-minute edit window expired at ${expiry}.`,
  );
});

test("history and a sync give the same messages, field for field, of every kind and to both sides", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const documents = [
    { name: 'a "b"', extension: "txt" },
    { name: "写真", extension: "" },
  ];
  const question = await visitor.send({ content: '[1, "looks like JSON"]\u0000\\', clientMessageId: "7", documents });
  await visitor.ok("PUT", `${visitor.path}/documents/${question.documents[0].id}`, "bytes");
  await visitor.edit(await visitor.send("Plain"), "null");
  await operator.send({ ...rich(paragraph(text("Rich 😀", 1))), parentMessageId: question.id });
  await operator.send({ content: "A note", private: true, parentMessageId: question.id });
  await operator.delete(await operator.send({ content: "Gone", parentMessageId: question.id }));
  for (const emoji of ["🎉", "👍"]) {
    const data = { type: "message_reaction", attributes: { emoji } };
    await operator.ok("POST", `/chats/${id}/messages/${question.id}/reactions`, { data });
  }

  for (const reader of [visitor, operator]) {
    const { events } = await reader.ok("GET", `${reader.path}/changes`);
    expect(await reader.history()).toStrictEqual(events.at(-1).payload.messages);
  }
  expect((await operator.history())[0]).toMatchObject({ replyCount: 2, reactions: [{ emoji: "🎉" }, { emoji: "👍" }] });
  expect((await visitor.history())[0]).not.toContainAnyKeys(["replyCount", "reactions"]);
});

test("two clientMessageIds that share a hash are two messages", async () => {
  await using porch = await startPorch();
  const { visitor } = await porch.pendingConversation();
  const twins = ["message-6414", "message-94187"];
  expect(twins.map(hashClientMessageId)).toEqual([931578140, 931578140]);

  for (const clientMessageId of [...twins, ...twins]) await visitor.send({ content: "Hi", clientMessageId });

  expect((await visitor.history()).map(({ clientMessageId }) => clientMessageId)).toEqual(twins);
});

test("a repeat is known after a restart, however much was said in between", async () => {
  await using porch = await startPorch();
  const { visitor } = await porch.pendingConversation();
  const send = (n) => visitor.send({ content: "Hi", clientMessageId: `c-${n}` });
  const sent = await Promise.all(Array.from({ length: 150 }, (_, n) => send(n)));

  await porch.restart();

  expect(await Promise.all(sent.map((_, n) => send(n)))).toEqual(sent);
  expect(await visitor.history()).toHaveLength(150);
});

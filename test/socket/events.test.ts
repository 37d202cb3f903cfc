import { expect, test } from "bun:test";
import { paragraph, rich, text } from "../support/lexical";
import { startPorch } from "../support/porch";
import { watchedConversation, withoutTrace } from "../support/refusals";

test("the sending socket gets an ack, and everyone else, the sender's other tab included, the message", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const [sender, otherTab, room] = [await operator.join(), await operator.join(), await visitor.join()];
  const notJoined = await visitor.connect();

  sender.send("message:send", { conversationId: id, clientMessageId: "c-1", ...rich(paragraph(text("Hi", 3))) });

  const events = await sender.drain();
  const [message] = await visitor.history();
  const ack = { clientMessageId: "c-1", serverMessageId: message.id, createdAt: message.createdAt };
  expect(events).toEqual([{ type: "message:ack", payload: ack }]);
  expect(message).toMatchObject({
    senderId: operator.id,
    senderName: "Support Agent",
    senderRole: "operator",
    contentHtml: "<p><i><b>Hi</b></i></p>",
  });
  for (const socket of [otherTab, room])
    expect(await socket.drain()).toEqual([{ type: "message:new", payload: message }]);
  expect(await notJoined.drain()).toEqual([]);
});

test("a retry gets the first ack and no second broadcast, from any socket", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.pendingConversation();
  const [first, second, inbox] = [await visitor.connect(), await visitor.connect(), await operator.connect()];

  for (const socket of [first, second, first])
    socket.send("message:send", { conversationId: id, content: "Hello!", clientMessageId: "c-1" });

  const acks = [...(await first.drain()), ...(await second.drain())];
  expect(acks).toEqual([acks[0], acks[0], acks[0]]);
  expect(await inbox.drain()).toMatchObject([
    { type: "message:new", payload: { id: acks[0].payload.serverMessageId } },
  ]);
  expect(await visitor.history()).toHaveLength(1);
});

test("one socket's events are handled in the order sent, however long each takes", async () => {
  await using porch = await startPorch();
  const { id, visitor } = await porch.pendingConversation();
  const socket = await visitor.connect();
  const bodies = [rich(paragraph(text("slow"))), { content: "quick" }, { content: "" }, { content: "last" }];

  socket.send("room:join", { conversationId: id });
  for (const [n, body] of bodies.entries())
    socket.send("message:send", { conversationId: id, clientMessageId: `c-${n}`, ...body });

  const answers = (await socket.drain()).map(({ type, payload }) => `${type} ${payload.clientMessageId}`);
  expect(answers).toEqual(["message:ack c-0", "message:ack c-1", "error c-2", "message:ack c-3"]);
});

test("acks and broadcasts reach every socket in the order of history", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const sockets = [await visitor.join(), await visitor.join(), await operator.connect()];

  for (let n = 0; n < 20; n++) {
    for (const [who, socket] of sockets.entries())
      socket.send("message:send", { conversationId: id, content: "Hi", clientMessageId: `${who}-${n}` });
  }
  const early = await Promise.all(sockets.map((socket) => socket.drain()));

  const order = (await visitor.history()).map((message) => message.id);
  expect(order).toHaveLength(60);
  for (const [who, socket] of sockets.entries()) {
    expect(
      [...early[who], ...(await socket.drain())].map(({ payload }) => payload.serverMessageId ?? payload.id),
    ).toEqual(order);
  }
});

test("an edit and a deletion reach everyone once, the sender too, joined or not", async () => {
  await using porch = await startPorch();
  const { id, visitor, question, watchers } = await watchedConversation(porch);
  const about = { conversationId: id, messageId: question.id };
  const notJoined = await visitor.connect();

  watchers[0].send("message:edit", { ...about, content: "x".repeat(10_000) });
  const edited = await watchers[0].drain();
  notJoined.send("message:delete", about);
  const deleted = await notJoined.drain();

  expect(edited).toMatchObject([{ type: "message:edited", payload: { ...about, content: "x".repeat(10_000) } }]);
  expect(deleted).toEqual([{ type: "message:deleted", payload: { ...about, senderId: visitor.id } }]);
  expect(await watchers[0].drain()).toEqual(deleted);
  expect(await watchers[1].drain()).toEqual([...edited, ...deleted]);
});

test("typing reaches the others and not the typist, until they leave the room", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator, watchers } = await watchedConversation(porch);
  const [room, inbox] = watchers;

  inbox.send("typing:start", { conversationId: id });
  inbox.send("typing:stop", { conversationId: id });
  expect(await inbox.drain()).toEqual([]);
  room.send("typing:start", { conversationId: id });

  expect(await room.drain()).toEqual([
    {
      type: "typing:start",
      payload: { conversationId: id, userId: operator.id, userName: "Support Agent", senderRole: "operator" },
    },
    { type: "typing:stop", payload: { conversationId: id, userId: operator.id } },
  ]);
  expect(await inbox.next("typing:start")).toMatchObject({ userId: visitor.id, senderRole: "visitor" });
  room.send("room:leave", { conversationId: id });
  await room.drain();
  await operator.send("Still there?");
  expect(await room.drain()).toEqual([]);
});

test("a bad frame gets its error and cause, leaves no trace, and the socket lives on", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator, question, reply, watchers } = await watchedConversation(porch);
  const socket = await visitor.connect();
  const frame = (type, payload) => JSON.stringify({ type, payload: { conversationId: id, ...payload } });
  const send = (payload) => frame("message:send", { content: "Hi", clientMessageId: "c-1", ...payload });
  const refuses = async (data, code, cause) => {
    const answers = await withoutTrace(porch, watchers, () => {
      socket.ws.send(data);
      return socket.drain();
    });
    expect(answers).toMatchObject([{ type: "error", payload: { code, message: expect.stringContaining(cause) } }]);
  };

  await refuses("hello", "PARSE_ERROR", "not valid JSON");
  await refuses("", "PARSE_ERROR", "not valid JSON");
  await refuses(Buffer.from('{"type":"ping"}'), "PARSE_ERROR", "binary");
  const invalid = [
    ["null", "must be a JSON object"],
    ["{}", "type must be one of"],
    ['{"type":"dance"}', 'type must be one of "message:send"'],
    ['{"type":"room:join"}', "payload is required"],
    [frame("room:join", { conversationId: "conv-uuid" }), "conversationId must be a UUID"],
    [frame("room:join", { lastMessageId: 5 }), "lastMessageId must be a string"],
    [send({ content: undefined }), "content is required"],
    [send({ content: "  " }), "content must not be blank"],
    [send({ content: "x".repeat(10_001) }), "content must be at most 10000 characters"],
    [send({ content: "x".repeat(1_000_000) }), "at most 256 KiB"],
    [send({ content: "[]", contentFormat: "lexical" }), "content"],
    [send({ clientMessageId: "\ud800" }), "clientMessageId must be valid Unicode"],
    [send({ clientMessageId: undefined }), "clientMessageId is required"],
  ];
  for (const [data, cause] of invalid) await refuses(data, "VALIDATION_ERROR", cause);
  await refuses(send({ conversationId: crypto.randomUUID() }), "FORBIDDEN", "not found");

  porch.clock.advance({ minutes: 16 });
  await operator.act("resolve");
  await refuses(send({}), "FORBIDDEN", "closed");
  for (const type of ["message:edit", "message:delete"]) {
    await refuses(frame(type, { messageId: crypto.randomUUID(), content: "Hi" }), "MESSAGE_NOT_FOUND", "not found");
    await refuses(frame(type, { messageId: reply.id, content: "Hi" }), "FORBIDDEN", "not the sender");
    await refuses(frame(type, { messageId: question.id, content: "Hi" }), "EDIT_WINDOW_EXPIRED", "15-minute");
  }
});

test("a write that the server cannot do is never acknowledged, and the retry goes through once", async () => {
  await using porch = await startPorch({ expectErrors: true });
  const { id, visitor, watchers, refuses } = await watchedConversation(porch);
  const payload = { conversationId: id, content: "Hi", clientMessageId: "c-1" };
  const socket = await visitor.connect();
  porch.core.db.$client.run("PRAGMA query_only = ON");

  const closed = await withoutTrace(porch, watchers, () => {
    socket.send("message:send", payload);
    return socket.closed;
  });
  await refuses(() => visitor.request("POST", `${visitor.path}/messages`, payload), 503, "service_unavailable");

  expect([closed.code, socket.events]).toEqual([1011, []]);
  porch.core.db.$client.run("PRAGMA query_only = OFF");
  const retry = await visitor.connect();
  retry.send("message:send", payload);
  await retry.next("message:ack");
  expect(await visitor.history()).toHaveLength(3);
});

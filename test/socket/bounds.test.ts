import { expect, test } from "bun:test";
import { connect } from "node:net";
import { eventually } from "../support/eventually";
import { paragraph, rich, text } from "../support/lexical";
import { startPorch } from "../support/porch";
import { Replica } from "../support/replica";

/** A staff socket that completes its handshake and then never reads again. */
async function deafSocket(porch, staff) {
  const handshake = [
    `GET /v1/ws?token=${await staff.socketToken()} HTTP/1.1`,
    "Host: 127.0.0.1",
    "Connection: Upgrade",
    "Upgrade: websocket",
    "Sec-WebSocket-Version: 13",
    `Sec-WebSocket-Key: ${Buffer.alloc(16).toBase64()}`,
  ];
  const socket = connect(porch.port, "127.0.0.1").on("error", () => {});
  socket.write(`${handshake.join("\r\n")}\r\n\r\n`);
  await new Promise((resolve) => socket.once("data", () => resolve(socket.pause())));
  return { [Symbol.dispose]: () => socket.destroy() };
}

test("a reader that never reads is closed, others go on, and a rejoin brings all that it missed", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const slow = (await porch.staff()).in(operator.conversationId);
  using _ = await deafSocket(porch, slow);
  const healthy = await visitor.join();
  const bulky = rich(paragraph({ ...text("Hi"), padding: "x".repeat(500_000) }));
  expect(porch.core.presence.isConnected(slow.id)).toBe(true);

  let sent = 0;
  for (; sent < 100 && porch.core.presence.isConnected(slow.id); sent++) await operator.send(bulky);

  await eventually(() => expect(porch.core.presence.isConnected(slow.id)).toBe(false));
  expect(await healthy.drain()).toHaveLength(sent);
  const replica = new Replica();
  for (const event of await (await slow.join({ lastMessageId: replica.lastMessageId })).drain()) replica.apply(event);
  expect(replica.messages).toHaveLength(sent);
});

test("a client that floods is closed with what it was acknowledged kept, and starves nobody", async () => {
  await using porch = await startPorch();
  const { id, visitor } = await porch.pendingConversation();
  const bystander = (await porch.pendingConversation()).visitor;
  const socket = await visitor.connect();

  for (let n = 0; n < 3000; n++)
    socket.send("message:send", { conversationId: id, content: "x".repeat(5000), clientMessageId: `c-${n}` });
  await bystander.send("Hello?");
  await socket.closed;

  const stored = (await visitor.history()).map(({ clientMessageId }) => clientMessageId);
  expect(stored.length).toBeLessThan(2000);
  expect(stored).toEqual(stored.map((_, n) => `c-${n}`));
  expect(stored).toEqual(expect.arrayContaining(socket.events.map(({ payload }) => payload.clientMessageId)));
});

test("a frame far past the limit ends that socket alone", async () => {
  await using porch = await startPorch();
  const { id, visitor } = await porch.pendingConversation();
  const [socket, other] = [await visitor.connect(), await visitor.join()];

  socket.send("message:send", { conversationId: id, content: "x".repeat(5_000_000), clientMessageId: "c-1" });

  await socket.closed;
  expect([await other.drain(), await visitor.history()]).toEqual([[], []]);
});

test("a visitor may have 20 sockets, and a socket 100 rooms", async () => {
  await using porch = await startPorch();
  const visitor = porch.visitor();
  const sockets = await Promise.all(Array.from({ length: 20 }, () => visitor.connect()));
  const oneTooMany = await visitor.connect();
  expect(await oneTooMany.next("error")).toMatchObject({
    code: "RATE_LIMITED",
    message: expect.stringContaining("20 sockets"),
  });
  await sockets[0].close();
  const socket = await eventually(async () => {
    const replacement = await visitor.connect();
    expect(await replacement.drain()).toEqual([]);
    return replacement;
  });

  const conversations = await Promise.all(Array.from({ length: 101 }, () => visitor.start()));
  for (const { id } of [...conversations, conversations[0]]) socket.send("room:join", { conversationId: id });

  expect(await socket.drain()).toMatchObject([
    { payload: { code: "FORBIDDEN", message: expect.stringContaining("100 rooms") } },
  ]);
});

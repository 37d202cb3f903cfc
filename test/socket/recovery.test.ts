import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { paragraph, rich, text } from "../support/lexical";
import { startPorch } from "../support/porch";
import { Replica } from "../support/replica";

test("rejoining replays edits and deletions, then the status, then the missed messages", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const [monday, mistake] = [await operator.send("It ships on Monday"), await operator.send("Wrong chat")];
  await operator.edit(monday, "It ships on Sunday");
  await operator.edit(monday, "It ships on Tuesday");
  await operator.edit(mistake, "Still the wrong chat");
  await operator.delete(mistake);
  const missed = await operator.edit(await operator.send("Are you stil there?"), "Are you still there?");
  await operator.act("resolve");

  const events = await (await visitor.join({ lastMessageId: mistake.id })).drain();

  expect(events).toMatchObject([
    { type: "message:edited", payload: { messageId: monday.id, content: "It ships on Tuesday" } },
    { type: "message:deleted", payload: { messageId: mistake.id } },
    { type: "conversation:resolved", payload: { resolvedBy: operator.id } },
    { type: "messages:sync", payload: { conversationId: id, messages: [missed], hasMore: false } },
  ]);
  expect(await visitor.ok("GET", `${visitor.path}/changes?lastMessageId=${mistake.id}`)).toEqual({
    events,
    hasMore: false,
  });
});

test("no cursor means no sync, the newest an empty one, and an unknown one everything", async () => {
  await using porch = await startPorch();
  const { id, visitor } = await porch.pendingConversation();
  const message = await visitor.send("Hello");
  const replayed = async (lastMessageId) => (await visitor.join({ lastMessageId })).drain();
  const sync = (messages) => [{ type: "messages:sync", payload: { conversationId: id, messages, hasMore: false } }];

  expect(await replayed(null)).toEqual([]);
  expect(await replayed(message.id)).toEqual(sync([]));
  expect(await replayed(crypto.randomUUID())).toEqual(sync([message]));
});

test("a long replay comes in frames, and what is written meanwhile is neither lost nor repeated", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const backlog = await Promise.all(
    Array.from({ length: 450 }, (_, n) => operator.send(n < 200 ? "Short" : "長".repeat(5000))),
  );
  const replica = new Replica();
  const socket = await visitor.connect();

  socket.send("room:join", { conversationId: id, lastMessageId: replica.lastMessageId });
  await Promise.all(
    backlog.slice(0, 30).flatMap((message) => [operator.edit(message, "Edited"), operator.send("Meanwhile")]),
  );

  const events = await socket.drain();
  for (const event of events) replica.apply(event);
  expect(replica.messages).toEqual(await visitor.history());
  const syncs = events.filter(({ type }) => type === "messages:sync").map(({ payload }) => payload);
  expect(syncs.map(({ hasMore }) => hasMore)).toEqual(syncs.map((_, n) => n < syncs.length - 1));
  expect(Math.max(...syncs.map(({ messages }) => messages.length))).toBe(100);
  expect(Math.max(...syncs.map((sync) => Buffer.byteLength(JSON.stringify(sync))))).toBeLessThan(320 * 1024);
});

const step = fc.record({
  kind: fc.constantFrom(
    "send",
    "send",
    "reply",
    "rich",
    "note",
    "retry",
    "edit",
    "delete",
    "leave",
    "drop",
    "rejoin",
    "poll",
  ),
  pick: fc.nat(),
  words: fc.string({ unit: "grapheme", maxLength: 8 }).map((words) => `.${words}.`),
});

test("after any mix of sends, edits, deletions, retries and reconnects, a client equals a fresh read", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();

  const play = async (steps) => {
    const visitor = porch.visitor();
    const operator = staff.in((await visitor.start()).id);
    const [replica, poller] = [new Replica(), new Replica()];
    const [sent, drafts] = [[], []];
    let socket = await visitor.join();
    const choose = (list, pick) => list[pick % list.length];
    const send = async (sender, body) => {
      const draft = { ...body, clientMessageId: crypto.randomUUID() };
      drafts.push({ sender, draft });
      sent.push({ sender, message: await sender.send(draft) });
    };
    /** Loses all but the first few events that the socket was sent, as a dying connection would. */
    const drop = async (kept) => {
      const events = (await socket?.drain()) ?? [];
      for (const event of events.slice(0, kept % (events.length + 1))) replica.apply(event);
      await socket?.close();
      socket = undefined;
    };
    const actions = {
      send: ({ words }) => send(visitor, { content: words }),
      reply: ({ words }) => send(operator, { content: words }),
      rich: ({ words }) => send(operator, rich(paragraph(text(words, 1)))),
      note: ({ words }) => send(operator, { content: words, private: true }),
      retry: ({ pick }) => drafts.length > 0 && choose(drafts, pick).sender.send(choose(drafts, pick).draft),
      edit: ({ pick, words }) => sent.length > 0 && choose(sent, pick).sender.edit(choose(sent, pick).message, words),
      delete: ({ pick }) =>
        Promise.all(sent.splice(pick % sent.length, 1).map(({ sender, message }) => sender.delete(message))),
      leave: () => operator.request("POST", `${operator.path}/leave`),
      drop: ({ pick }) => drop(pick),
      async rejoin({ pick }) {
        await drop(pick);
        socket = await visitor.join({ lastMessageId: replica.lastMessageId });
      },
      async poll() {
        const { events } = await visitor.ok("GET", `${visitor.path}/changes?lastMessageId=${poller.lastMessageId}`);
        for (const event of events) poller.apply(event);
      },
    };

    for (const each of steps) await actions[each.kind](each);
    socket ??= await visitor.join({ lastMessageId: replica.lastMessageId });
    for (const event of await socket.drain()) replica.apply(event);
    await actions.poll();
    await socket.close();

    const { status, assignedTo } = await visitor.conversation();
    const messages = await visitor.history();
    expect(messages.map(({ id }) => id)).toEqual(
      sent.filter(({ message }) => !message.private).map(({ message }) => message.id),
    );
    for (const client of [replica, poller]) {
      expect([client.messages, client.status, client.assignedTo]).toEqual([messages, status, assignedTo]);
    }
  };

  await fc.assert(fc.asyncProperty(fc.array(step, { maxLength: 40, size: "max" }), play), {
    seed: 20_250_115,
    numRuns: 40,
  });
});

test("a client learns that a message of its own, sent after its cursor, has been deleted", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const cursor = await operator.send("Hello");
  const [own, unseen] = [await visitor.send("Oops"), await operator.send("Oops")];
  await Promise.all([visitor.delete(own), operator.delete(unseen)]);

  const events = await (await visitor.join({ lastMessageId: cursor.id })).drain();

  expect(events.filter(({ type }) => type === "message:deleted")).toMatchObject([{ payload: { messageId: own.id } }]);
});

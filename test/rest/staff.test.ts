import { expect, test } from "bun:test";
import { startPorch } from "../support/porch";
import { watchedConversation } from "../support/refusals";

test("the queue filters, counts, and shows the last message and what is unread", async () => {
  await using porch = await startPorch();
  const closed = await porch.activeConversation();
  await closed.operator.act("resolve");
  const mine = await porch.activeConversation();
  const blog = await porch.createApp({ name: "Blog" });
  const waiting = porch.visitor(blog);
  await waiting.start();
  const first = await waiting.send("Anyone there?");
  await waiting.send("Hello?");
  const queue = async (query) => {
    const { conversations, total } = await mine.operator.ok("GET", `/conversations?${query}`);
    expect(total).toBe(conversations.length);
    return conversations.map(({ id }) => id);
  };

  expect(await queue("")).toEqual([waiting.conversationId, mine.id, closed.id]);
  expect(await queue("status=pending")).toEqual([waiting.conversationId]);
  expect(await queue("status=active,closed")).toEqual([mine.id, closed.id]);
  expect(await queue("status=&assignedTo=me&applicationId=")).toEqual([mine.id]);
  expect(await queue(`applicationId=${blog.appId}`)).toEqual([waiting.conversationId]);
  expect(await queue(`visitorId=${closed.visitor.id}`)).toEqual([closed.id]);
  expect((await mine.operator.ok("GET", "/conversations")).conversations[0]).toMatchObject({
    assignedTo: null,
    lastMessage: { content: "Hello?", senderRole: "visitor" },
    unreadCount: 2,
    waitingSince: first.createdAt,
  });
});

test("the queue's totals follow every change of status and assignee", async () => {
  await using porch = await startPorch();
  const { operator } = await porch.pendingConversation();
  const colleague = (await porch.staff()).in(operator.conversationId);
  const filters = ["status=pending", "status=active", "status=closed", "assignedTo=me", `assignedTo=${colleague.id}`];
  const totals = async () =>
    Promise.all(filters.map(async (query) => (await operator.ok("GET", `/conversations?${query}`)).total));

  expect(await totals()).toEqual([1, 0, 0, 0, 0]);
  await operator.act("accept");
  expect(await totals()).toEqual([0, 1, 0, 1, 0]);
  await operator.act("leave");
  expect(await totals()).toEqual([1, 0, 0, 0, 0]);
  await operator.act("transfer", { userId: colleague.id });
  await colleague.act("resolve");
  expect(await totals()).toEqual([0, 0, 1, 0, 1]);
});

test("the cursor pages without repeats while the queue moves", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  const ids = [];
  for (let n = 0; n < 4; n++) ids.unshift((await porch.visitor().start()).id);

  const first = await staff.ok("GET", "/conversations?limit=2");
  await porch.visitor().start();
  const second = await staff.ok("GET", `/conversations?limit=2&cursor=${first.nextCursor}`);

  expect([...first.conversations, ...second.conversations].map(({ id }) => id)).toEqual(ids);
  expect(second.nextCursor).toBeNull();
});

test("of two who accept at once, one wins and the other gets a conflict", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.pendingConversation();
  const rival = await porch.staff();
  const socket = await visitor.join();

  const answers = await Promise.all(
    [operator, rival].map((staff) => staff.request("POST", `/conversations/${id}/accept`)),
  );

  const [won, lost] = answers.sort((a, b) => a.status - b.status);
  expect([won.status, lost.status, lost.body.error]).toEqual([200, 409, "conflict"]);
  const payload = { conversationId: id, assignedTo: won.body.conversation.assignedTo, assignedToName: "Support Agent" };
  expect(await socket.drain()).toEqual([{ type: "conversation:accepted", payload }]);
});

test("leaving, transferring and resolving are events for both sides, and never messages", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const colleague = (await porch.staff({ name: "Billing" })).in(id);
  const sockets = [await visitor.join(), await colleague.connect()];

  expect(await operator.act("leave")).toMatchObject({
    status: "pending",
    assignedTo: null,
    participants: [{ role: "visitor" }],
  });
  expect(await operator.act("transfer", { userId: colleague.id })).toMatchObject({
    status: "active",
    assignedTo: colleague.id,
  });
  expect(await colleague.act("resolve")).toMatchObject({ status: "closed" });

  for (const socket of sockets) {
    expect(await socket.drain()).toEqual([
      { type: "conversation:released", payload: { conversationId: id } },
      {
        type: "conversation:accepted",
        payload: { conversationId: id, assignedTo: colleague.id, assignedToName: "Billing" },
      },
      { type: "conversation:resolved", payload: { conversationId: id, resolvedBy: colleague.id } },
    ]);
  }
  expect(await visitor.history()).toEqual([]);
});

test("replying to a pending conversation accepts it, and viewing does not", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  const socket = await visitor.join();
  await operator.join();
  await operator.history();
  await operator.send({ content: "A note does not either", private: true });
  expect(await operator.conversation()).toMatchObject({ status: "pending" });

  await operator.send("Hello");

  expect((await socket.drain()).map(({ type }) => type)).toEqual(["conversation:accepted", "message:new"]);
  expect(await visitor.conversation()).toMatchObject({ status: "active", assignedTo: operator.id });
});

test("a colleague's conversation stays theirs until it is taken over; an admin may step in", async () => {
  await using porch = await startPorch();
  const { id, operator, refuses } = await watchedConversation(porch);
  const [colleague, admin] = [(await porch.staff()).in(id), (await porch.staff({ role: "admin" })).in(id)];
  for (const [action, body] of [
    ["messages", { content: "Hi" }],
    ["leave"],
    ["resolve"],
    ["transfer", { userId: admin.id }],
  ]) {
    await refuses(
      () => colleague.request("POST", `${colleague.path}/${action}`, body),
      403,
      "forbidden",
      "someone else",
    );
  }

  await admin.send("Stepping in");
  expect(await admin.conversation()).toMatchObject({ assignedTo: operator.id });
  await colleague.act("transfer", { userId: colleague.id });
  expect(await colleague.send("Mine now")).toMatchObject({ senderId: colleague.id });
});

test("actions that make no sense are refused", async () => {
  await using porch = await startPorch();
  const { visitor, operator, refuses } = await watchedConversation(porch);
  const stranger = await porch.staff({ organizationId: await porch.createOrganization() });
  const act = (who, action, body) => () => who.request("POST", `${operator.path}/${action}`, body);

  await refuses(act(operator, "transfer", {}), 400, "bad_request", "userId is required");
  for (const userId of [stranger.id, visitor.id])
    await refuses(act(operator, "transfer", { userId }), 404, "not_found");
  await refuses(act(visitor, "resolve"), 403, "forbidden");
  await refuses(() => operator.request("POST", "/conversations", {}), 403, "forbidden");
  await operator.act("leave");
  await refuses(act(operator, "leave"), 409, "conflict");
  await operator.act("resolve");
  for (const action of ["accept", "leave", "resolve", "transfer"]) {
    await refuses(act(operator, action, { userId: operator.id }), 422, "conversation_not_active");
  }
});

test("a visitor cannot see, count, sync or notice a note", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator, question, watchers, refuses } = await watchedConversation(porch);
  const colleague = (await porch.staff()).in(id);
  const paths = [
    "/conversations",
    visitor.path,
    ...["messages", "unread", `changes?lastMessageId=${question.id}`].map((end) => `${visitor.path}/${end}`),
  ];
  const view = () => Promise.all(paths.map((path) => visitor.ok("GET", path)));
  const before = await view();
  porch.clock.advance({ minutes: 1 });

  const [typist, bystander] = [await operator.connect(), await colleague.connect()];
  typist.send("typing:start", { conversationId: id, private: true });
  bystander.send("typing:start", { conversationId: id });
  typist.send("typing:stop", { conversationId: id });
  await Promise.all([typist.drain(), bystander.drain()]);
  const note = await colleague.send({ content: "A known fraud", private: true, parentMessageId: question.id });
  await colleague.edit(note, "A suspected fraud");
  await colleague.delete(await colleague.send({ content: "Oops", private: true }));

  expect(await view()).toEqual(before);
  expect(await watchers[0].drain()).toEqual([]);
  expect(await watchers[1].next("message:new")).toMatchObject({ id: note.id, private: true });
  expect((await operator.history()).at(-1)).toMatchObject({ content: "A suspected fraud", private: true });
  await refuses(() => visitor.request("DELETE", `${visitor.path}/messages/${note.id}`), 404, "not_found");
  await refuses(
    () => visitor.request("POST", `${visitor.path}/messages`, { content: "Hi", private: true }),
    403,
    "forbidden",
  );
});

test("an edit cannot turn a reply into a note, or a note into a reply", async () => {
  await using porch = await startPorch();
  const { operator, reply, refuses } = await watchedConversation(porch);
  const note = await operator.send({ content: "A note", private: true });
  for (const message of [reply, note]) {
    const edit = { content: "Secret", private: !message.private };
    await refuses(
      () => operator.request("PATCH", `${operator.path}/messages/${message.id}`, edit),
      400,
      "bad_request",
      "private",
    );
  }
});

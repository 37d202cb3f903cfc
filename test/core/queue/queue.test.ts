import { expect, test } from "bun:test";
import { findMentioned } from "../../../src/protocol/mentions";
import { createChat } from "../../support/chats";
import { eventually } from "../../support/eventually";
import { startPorch } from "../../support/porch";

const listed = async (staff, query) =>
  (await staff.ok("GET", `/conversations?${query}`)).conversations.map(({ id }) => id);
const inHours = (porch, hours) => new Date(porch.clock.now() + hours * 3_600_000).toISOString();

test("a resolved conversation takes notes and can be reopened, and its events say who did what", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const ben = (await porch.staff({ name: "Ben" })).in(id);
  const socket = await visitor.join();
  await operator.act("transfer", { userId: ben.id });
  await ben.act("leave");
  expect((await ben.request("POST", `${ben.path}/reopen`)).status).toBe(409);
  await ben.act("resolve");
  await ben.send({ content: "Refunded", private: true });
  await socket.drain();

  porch.clock.advance({ hours: 1 });
  expect(await operator.act("reopen")).toMatchObject({ status: "active", assignedTo: operator.id });
  await operator.ok("PATCH", operator.path, { priority: "urgent", snoozedUntil: inHours(porch, 1) });
  expect((await socket.drain()).map(({ type }) => type)).toEqual(["conversation:accepted"]);
  expect(JSON.stringify(await visitor.conversation())).not.toMatch(/urgent|snooze/);
  expect((await visitor.request("GET", `${visitor.path}/events`)).status).toBe(403);
  await operator.act("resolve");

  const { events } = await operator.ok("GET", `${operator.path}/events`);
  expect(events.map(({ type, userId }) => `${type} ${userId === ben.id ? "Ben" : "me"}`).join(", ")).toBe(
    "accepted me, transferred me, released Ben, resolved Ben, reopened me, snoozed me, prioritized me, resolved me",
  );
  const { totals } = (await operator.ok("GET", "/reports")).report;
  expect([totals.reopenings, totals.resolution.count, totals.resolution.median > 3599]).toEqual([1, 1, true]);
});

test("a snooze ends at its time across a restart, or when the customer writes", async () => {
  await using porch = await startPorch();
  const [first, second] = [await porch.activeConversation(), await porch.activeConversation()];
  const { operator } = first;
  for (const each of [first, second])
    await each.operator.ok("PATCH", each.operator.path, { snoozedUntil: inHours(porch, 2) });
  expect([await listed(operator, "snoozed=false"), await listed(operator, "status=active")]).toEqual([
    [],
    [second.id, first.id],
  ]);
  for (const snoozedUntil of [inHours(porch, -1), "tomorrow"]) {
    expect((await operator.request("PATCH", operator.path, { snoozedUntil })).body.field).toBe("snoozedUntil");
  }

  await second.visitor.send("Any news?");
  expect(await listed(operator, "snoozed=true")).toEqual([first.id]);
  await porch.stop();
  porch.clock.advance({ hours: 2 });
  await porch.start();
  await eventually(async () =>
    expect(await operator.conversation()).toMatchObject({ snoozedUntil: null, unreadCount: 1 }),
  );
  await operator.ok("POST", `${operator.path}/read`, { messageId: (await operator.send("Hello again")).id });
  expect((await operator.conversation()).unreadCount).toBe(0);
  expect((await operator.act("unread")).unreadCount).toBe(1);
});

test("every sort pages in order without repeats, with and without a label", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const { label } = await admin.ok("POST", "/labels", { name: "Bug" });
  const all = [];
  for (const priority of ["low", null, "urgent", null, "high"]) {
    const visitor = porch.visitor();
    await visitor.start();
    await admin.ok("PATCH", visitor.path, { priority });
    await admin.ok("PUT", `${visitor.path}/labels/${label.id}`);
    all.push(visitor);
  }
  for (const index of [3, 2, 1, 0, 3]) {
    porch.clock.advance({ minutes: 1 });
    await all[index].send("Hello");
  }
  await admin.in(all[2].conversationId).send("Answered");

  const pages = async (query, cursor = "") => {
    const { conversations, nextCursor } = await admin.ok("GET", `/conversations?limit=2&${query}&cursor=${cursor}`);
    const found = conversations.map(({ id }) => all.findIndex((each) => each.conversationId === id));
    return nextCursor === null ? found : [...found, ...(await pages(query, nextCursor))];
  };
  for (const narrowing of ["channel=chat", `labelId=${label.id}`]) {
    expect(await pages(`sort=waiting&${narrowing}`)).toEqual([3, 1, 0, 2, 4]);
    expect(await pages(`sort=priority&${narrowing}`)).toEqual([2, 4, 3, 1, 0]);
    expect(await pages(`priority=none&${narrowing}`)).toEqual([3, 1]);
  }
  expect(await pages("channel=email")).toEqual([]);
});

test("a bulk action does what it can, and names what it could not", async () => {
  await using porch = await startPorch();
  const [mine, theirs, waiting] = [
    await porch.activeConversation(),
    await porch.activeConversation(),
    await porch.pendingConversation(),
  ];
  const bulk = (body) => mine.operator.request("POST", "/conversations/bulk", body);

  const { body } = await bulk({ action: "resolve", ids: [mine.id, theirs.id, "nonsense", mine.id] });
  expect(body.done).toEqual([mine.id]);
  expect(body.failed.map(({ reason }) => reason)).toEqual([
    expect.stringContaining("someone else"),
    expect.stringContaining("not found"),
  ]);
  await bulk({ action: "assign", ids: [waiting.id], userId: theirs.operator.id });
  expect(await listed(mine.operator, `assignedTo=${theirs.operator.id}`)).toEqual([waiting.id, theirs.id]);
  await bulk({ action: "block", ids: [waiting.id] });
  expect((await waiting.operator.request("POST", `${waiting.operator.path}/reopen`)).body.message).toContain("blocked");
  expect((await bulk({ action: "resolve", ids: Array(501).fill(mine.id) })).status).toBe(400);
  expect((await bulk({ action: "label", ids: [mine.id], labelId: mine.id })).status).toBe(404);
});

test.each([
  ["@Ada Byron, look", ["Ada Byron"]],
  ["@ada is ambiguous", []],
  ["cc @ZOE and @ben.", ["Zoë", "Ben"]],
  ["＠山田さん", ["山田 太郎"]],
  ["me@ben.example @benjamin https://x.example/@ben", []],
])("%j mentions %j", (text, names) => {
  const people = ["Ada Lovelace", "Ada Byron", "Zoë", "Ben", "山田 太郎"].map((name) => ({ name }));
  expect(findMentioned(text, people).map(({ name }) => name)).toEqual(names);
});

test("a mention in a note or in one's own team chat is listed, and one in a reply or elsewhere is not", async () => {
  await using porch = await startPorch();
  const { id, operator } = await porch.activeConversation();
  const ben = await porch.staff({ name: "Ben" });
  const socket = await ben.connect();
  await operator.send("@Ben is a reply");
  await operator.in(await createChat(operator, "Secret", [])).send("@Ben is not a member");
  const note = await operator.send({ content: "Can you look?", private: true });
  await operator.edit(note, "@Ben can you look?");

  expect(await socket.next("mention:new")).toEqual({ conversationId: id, messageId: note.id });
  expect((await ben.ok("GET", "/mentions")).mentions).toMatchObject([{ messageId: note.id, unread: true }]);
  expect([await listed(ben, "mentioned=true"), await listed(operator, "mentioned=true")]).toEqual([[id], []]);
  await operator.delete(note);
  expect(await listed(ben, "mentioned=true")).toEqual([]);
});

test("a reply target runs in office hours only, and reports count it by label, team and channel", async () => {
  await using porch = await startPorch();
  porch.clock.set("2027-01-08T16:30:00Z");
  const admin = await porch.staff({ role: "admin" });
  const shifts = ["friday", "monday"].map((day) => ({ day, from: "09:00", to: "17:00" }));
  await admin.ok("PATCH", `/applications/${porch.app.appId}/availability`, {
    officeHours: { timeZone: "UTC", shifts },
    replyTarget: 60,
  });
  const { team } = await admin.ok("POST", "/teams", { name: "Sales" });
  const { visitor, operator } = await porch.activeConversation();
  await operator.ok("PATCH", operator.path, { teamId: team.id });

  await visitor.send("On Friday evening");
  expect((await operator.conversation()).dueAt).toStartWith("2027-01-11T09:30");
  porch.clock.set("2027-01-11T09:20:00Z");
  await operator.send("In time");
  await visitor.send("And another thing");
  porch.clock.advance({ hours: 2 });

  const { report } = await admin.ok("GET", "/reports");
  const figures = { replyTargets: { met: 1, missed: 1 } };
  expect(report).toMatchObject({
    totals: figures,
    teams: [{ name: "Sales", ...figures }],
    channels: [{ id: "chat" }],
    labels: [],
  });
  await operator.send("Late");
  expect((await admin.ok("GET", "/reports")).report.totals).toMatchObject(figures);
});

import { expect, spyOn, test } from "bun:test";
import { PreparedQuery } from "drizzle-orm/bun-sqlite";
import * as z from "zod";
import { answerWith, messageResource } from "../../src/protocol/jsonapi";
import {
  assistantWrites,
  expectError,
  linkTo,
  messagesPath,
  pathOf,
  react,
  resource,
  teamChat,
  write,
} from "../support/chats";
import { startPorch } from "../support/porch";

const ALL = "agent_message_feedbacks,author,chat,message_documents,message_reactions,thread_bookmark";
const feedback = (attributes) => resource("agent_message_feedback", attributes);
const ofType = ({ included }, type) => included.filter((each) => each.type === type).map((each) => each.attributes);

test("all six relationships can be included, each resource once, and the private ones only for their owner", async () => {
  await using porch = await startPorch();
  const { ada, ben } = await teamChat(porch);
  const question = await write(ada, "Summary?", { message_documents: [{ name: "Número", extension: "docx" }] });
  await write(ada, "Please");
  const answer = await assistantWrites(porch, ada, "All is well");
  await react(ben, question, "👍");
  await ada.ok("PUT", `${pathOf(ada, question)}/bookmark`);
  await ada.ok("POST", `${pathOf(ada, answer)}/feedbacks`, feedback({ rating: "up", comment: "Short" }));

  const mine = await ada.ok("GET", `${messagesPath(ada)}?include=${ALL}`);
  const theirs = await ben.ok("GET", `${messagesPath(ben)}?include=${ALL}`);

  expect(answerWith(z.array(messageResource)).parse(mine)).toEqual(mine);
  expect(ofType(mine, "user")).toEqual(
    expect.arrayContaining([
      { name: "Ada", role: "operator" },
      { name: "Assistant", role: "assistant" },
    ]),
  );
  expect(ofType(mine, "chat")).toMatchObject([{ name: "Shipping" }]);
  expect(ofType(mine, "message_document")).toEqual([
    { name: "Número", extension: "docx", upload_status: "uploading", size: null },
  ]);
  expect(ofType(mine, "message_reaction")).toEqual([{ emoji: "👍" }]);
  expect(ofType(mine, "agent_message_feedback")).toMatchObject([{ rating: "up", comment: "Short" }]);
  const linked = mine.data.flatMap(({ relationships }) =>
    Object.values(relationships).flatMap(({ data }) => data ?? []),
  );
  expect(mine.included.map(({ id }) => id).sort()).toEqual([...new Set(linked.map(({ id }) => id))].sort());
  expect([mine.included.length, theirs.included.length]).toEqual([7, 5]);
  expect(JSON.stringify(theirs)).not.toMatch(/"type":"(thread_bookmark|agent_message_feedback)"/);
});

test("a visitor is an author too, and fields trims included resources as well", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const sent = await visitor.send("Hello");

  const body = await operator.ok(
    "GET",
    `${messagesPath(operator)}?include=author&fields[messages]=author&fields[user]=role`,
  );

  const author = { type: "user", id: visitor.id };
  expect(body.data).toEqual([
    { id: sent.id, type: "message", attributes: {}, relationships: { author: { data: author } } },
  ]);
  expect(body.included).toEqual([{ ...author, attributes: { role: "visitor" } }]);
});

test("a page of sixty messages takes as many queries as a page of two", async () => {
  await using porch = await startPorch();
  const { ada, ben } = await teamChat(porch);
  const documents = [{ name: "a", extension: "txt" }];
  const sent = await Promise.all(
    Array.from({ length: 60 }, (_, n) => (n % 2 ? ada : ben).send({ content: `${n}`, documents })),
  );
  await Promise.all(sent.flatMap((each) => [react(ben, each, "👍"), ada.ok("PUT", `${pathOf(ada, each)}/bookmark`)]));

  const queriesFor = async (path, size) => {
    // Background work shares the database, and can only add to a count.
    const counts = [];
    for (let attempt = 0; attempt < 5; attempt++) {
      const spies = ["all", "get", "values"].map((name) => spyOn(PreparedQuery.prototype, name));
      expect((await ada.ok("GET", `${path}&page[size]=${size}`)).data).toHaveLength(size);
      counts.push(spies.reduce((sum, spy) => sum + spy.mock.calls.length, 0));
      for (const spy of spies) spy.mockRestore();
    }
    return Math.min(...counts);
  };

  for (const path of [
    `${messagesPath(ada)}?include=${ALL},chat.members`,
    "/thread_bookmarks?include=message.author,message.chat,message.message_documents",
  ]) {
    const few = await queriesFor(path, 2);
    expect(few).toBeGreaterThan(5);
    expect(await queriesFor(path, 60)).toBe(few);
  }
});

test("a reaction is one emoji, once for each person, and only theirs to remove", async () => {
  await using porch = await startPorch();
  const { ada, ben } = await teamChat(porch);
  const message = await write(ada, "Shipped");
  const path = `${pathOf(ada, message)}/reactions`;
  const post = (staff, emoji) => staff.request("POST", path, resource("messageReactions", { emoji }));

  for (const emoji of ["❤️", "👍🏽", "👨‍👩‍👧‍👦", "🇧🇷", "1️⃣", "🏴󠁧󠁢󠁳󠁣󠁴󠁿", "🏳️‍🌈", "🧑🏻‍💻"])
    expect((await post(ada, emoji)).status).toBe(201);
  for (const emoji of ["", "a", "1", "👍👍", "<b>👍", 7, undefined]) {
    expectError(await post(ada, emoji), 422, { pointer: "/data/attributes/emoji" });
  }
  const again = await post(ada, "❤");
  expect([again.status, (await post(ben, "❤️")).status]).toEqual([200, 201]);

  expectError(await ben.request("DELETE", `${path}/${again.body.data.id}`), 403);
  await ada.ok("DELETE", `${path}/${again.body.data.id}`);
  expectError(await ada.request("DELETE", `${path}/${again.body.data.id}`), 404);
  expect((await ada.history())[0].reactions).toHaveLength(8);

  await Promise.all(Array.from({ length: 13 }, (_, n) => react(ada, message, String.fromCodePoint(0x1f600 + n))));
  expectError(await post(ada, "🎉"), 422, { pointer: "/data/attributes/emoji" });
});

test("replies, reactions and finished uploads arrive live, and again after a reconnect", async () => {
  await using porch = await startPorch();
  const { ada, ben } = await teamChat(porch);
  const parent = await ada.send({ content: "Plan", documents: [{ name: "plan", extension: "txt" }] });
  const live = await ben.connect();

  await ada.ok("PUT", `/message_documents/${parent.documents[0].id}/content`, "bytes");
  const reply = await write(ada, "Thoughts?", { parent_message_id: parent.id });
  await react(ada, parent, "🎉");

  const uploaded = { type: "message:documents", payload: { documents: [{ uploadStatus: "uploaded", size: 5 }] } };
  const updated = { type: "message:updated", payload: { replyCount: 1, reactions: [{ emoji: "🎉", userId: ada.id }] } };
  const replied = { id: reply.id, parentMessageId: parent.id };
  expect(await live.drain()).toMatchObject([uploaded, { payload: replied }, { payload: { replyCount: 1 } }, updated]);
  const { events } = await ben.join({ lastMessageId: parent.id });
  expect(events).toMatchObject([uploaded, updated, { type: "messages:sync", payload: { messages: [replied] } }]);
});

test("a visitor never learns of reactions", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const sent = await visitor.send("Thanks");
  const socket = await visitor.join();

  await react(operator, sent, "🙄");

  const replayed = (await visitor.join({ lastMessageId: sent.id })).events;
  expect(await socket.drain()).toEqual([]);
  expect(JSON.stringify([replayed, await visitor.history()])).not.toContain("🙄");
});

test("my bookmarks list what I can still read, newest first", async () => {
  await using porch = await startPorch();
  const { id, ada, ben } = await teamChat(porch);
  const [one, two, three] = [await ben.send("One"), await ben.send("Two"), await ben.send("Three")];
  const [adas, bens] = [await ada.connect(), await ben.connect()];
  const bookmark = (method, message) => ada.ok(method, `${pathOf(ada, message)}/bookmark`);
  const listed = async (staff, query = "?include=message") =>
    ofType(await staff.ok("GET", `/thread_bookmarks${query}`), "message").map(({ content }) => content);

  const first = await bookmark("PUT", two);
  for (const message of [one, three]) await bookmark("PUT", message);
  expect(await bookmark("PUT", two)).toEqual(first);
  expect(await listed(ada)).toEqual(["Three", "One", "Two"]);
  const { links } = await ada.ok("GET", "/thread_bookmarks?include=message&page[size]=2");
  expect(await listed(ada, new URL(links.next).search)).toEqual(["Two"]);
  expect(await listed(ada, `?include=message&filter[chat_id]=${crypto.randomUUID()}`)).toEqual([]);
  expect([await listed(ben), await bens.drain()]).toEqual([[], []]);
  expect(await adas.next("bookmark:updated")).toEqual({ conversationId: id, messageId: two.id });

  expect(await bookmark("DELETE", two)).toEqual(first);
  expect(await bookmark("DELETE", two)).toEqual({ data: null });
  await ben.delete(three);
  expect(await listed(ada)).toEqual(["One"]);
  await ben.ok("DELETE", `/chats/${id}/relationships/members`, linkTo([ada]));
  expect(await listed(ada)).toEqual([]);
});

test("feedback is for the assistant's messages, and a second replaces the first", async () => {
  await using porch = await startPorch();
  const { ada } = await teamChat(porch);
  const answer = await assistantWrites(porch, ada, "It shipped");
  const rate = (message, attributes) => ada.request("POST", `${pathOf(ada, message)}/feedbacks`, feedback(attributes));

  expectError(await rate(await ada.send("By a person"), { rating: "up" }), 422);
  expectError(await rate(answer, { rating: "meh" }), 422, { pointer: "/data/attributes/rating" });
  expectError(await rate(answer, { rating: "up", comment: "x".repeat(2001) }), 422, {
    pointer: "/data/attributes/comment",
  });
  expect((await rate(answer, { rating: "up", comment: "" })).status).toBe(201);
  expect((await rate(answer, { rating: "down", comment: "It did not" })).status).toBe(200);

  const read = await ada.ok("GET", `${pathOf(ada, answer)}?include=agent_message_feedbacks`);
  expect(ofType(read, "agent_message_feedback")).toMatchObject([{ rating: "down", comment: "It did not" }]);
});

import { expect, test } from "bun:test";
import { answerWith, messageResource } from "../../src/protocol/jsonapi";
import { createChat, expectError, messagesPath, pathOf, resource, teamChat, write } from "../support/chats";
import { startPorch } from "../support/porch";

const message = (attributes, more) => resource("message", attributes, more);
const attribute = (name) => ({ pointer: `/data/attributes/${name}` });
const contents = ({ data }) => data.map(({ attributes }) => attributes.content);

test("the specification's four examples work as written", async () => {
  await using porch = await startPorch();
  const { id, ada } = await teamChat(porch);
  const path = `/chats/${id}/messages`;

  const created = await ada.request("POST", path, {
    data: { type: "message", attributes: { content: "Hello World" } },
  });
  expect(created.status).toBe(201);
  expect(created.headers.get("content-type")).toBe("application/vnd.api+json");
  expect(created.body.data).toMatchObject([
    {
      type: "message",
      attributes: { author_id: ada.id, chat_id: id, content: "Hello World", parent_message_id: null, reply_count: 0 },
    },
  ]);

  const [{ id: messageId }] = created.body.data;
  const edit = { data: { type: "message", attributes: { content: "edited chat message" } } };
  const edited = await ada.ok("PUT", `${path}/${messageId}`, edit);
  expect(edited.data).toMatchObject({ id: messageId, type: "message", attributes: edit.data.attributes });
  expect(answerWith(messageResource).parse(edited)).toEqual(edited);
  expect((await ada.ok("GET", path)).data).toEqual([edited.data]);

  const deleted = await ada.ok("DELETE", `${path}/${messageId}`);
  expect(deleted.data).toMatchObject({ id: messageId, type: "message", attributes: { content: "" } });
  expect((await ada.ok("GET", path)).data).toEqual([]);
  expectError(await ada.request("GET", `${path}/${messageId}`), 404);
});

test("a request may be either JSON media type, with or without a charset", async () => {
  await using porch = await startPorch();
  const { ada } = await teamChat(porch);
  for (const type of ["application/vnd.api+json", "application/json"].flatMap((t) => [t, `${t}; charset=utf-8`])) {
    const sent = await ada.request("POST", messagesPath(ada), message({ content: "سلام 👋" }), {
      "content-type": type,
    });
    expect(contents(sent.body)).toEqual(["سلام 👋"]);
  }
});

test("a bad new message gets an error that points at the cause, and nothing is stored or announced", async () => {
  await using porch = await startPorch();
  const { id, ada, ben } = await teamChat(porch);
  const parent = await write(ada, "Parent");
  const reply = await write(ada, "Reply", { parent_message_id: parent.id });
  const elsewhere = await write(ada.in(await createChat(ada, "Other")), "Elsewhere");
  const socket = await ben.connect();
  const before = porch.stored();
  const withA = (name, value, pointer = name) => [message({ content: "Hi", [name]: value }), 422, attribute(pointer)];

  const cases = [
    ["{", 400, { pointer: "" }],
    [[], 400, { pointer: "" }],
    [{}, 400, { pointer: "/data" }],
    [{ data: [] }, 400, { pointer: "/data" }],
    [{ data: { attributes: { content: "Hi" } } }, 400, { pointer: "/data/type" }],
    [message("Hi"), 400, { pointer: "/data/attributes" }],
    [resource("chat", {}), 409, { pointer: "/data/type" }],
    [message({ content: "Hi" }, { id: crypto.randomUUID() }), 403, { pointer: "/data/id" }],
    [{ data: { type: "message" } }, 422, attribute("content")],
    ...[null, 5, "", " \n", "<p> </p>", "<p><br></p>", "<script>alert(1)</script>", "<img src=x>", "\ud800"].map(
      (bad) => withA("content", bad),
    ),
    withA("content", "x".repeat(10_001)),
    withA("content", `${"<div>".repeat(5000)}deep`),
    withA("content", "<b>x</b>".repeat(150_000)),
    withA("author_id", ben.id),
    withA("chat_id", id),
    withA("created_at", "2020-01-01T00:00:00Z"),
    withA("reply_count", 0),
    withA("colour/hue", "red", "colour~1hue"),
    ...["nope", crypto.randomUUID(), reply.id, elsewhere.id].map((bad) => withA("parent_message_id", bad)),
    withA("message_documents", "a.pdf"),
    withA("message_documents", [{ name: "a" }], "message_documents/0/extension"),
    withA("message_documents", [{ extension: "pdf" }], "message_documents/0/name"),
    withA("message_documents", Array(11).fill({ name: "a", extension: "pdf" })),
    [
      message({ content: "Hi" }, { relationships: { author: { data: { type: "user", id: ben.id } } } }),
      422,
      { pointer: "/data/relationships/author" },
    ],
    [message({ content: "x".repeat(2_000_000) }), 413, undefined],
  ];
  for (const [body, status, source] of cases) {
    expectError(await ada.request("POST", messagesPath(ada), body), status, source);
  }
  expectError(await ada.request("POST", `${messagesPath(ada)}?include=likes`, message({ content: "Hi" })), 400, {
    parameter: "include",
  });

  expect(porch.stored()).toEqual(before);
  expect(await socket.drain()).toEqual([]);
});

test("an update changes the content alone, though the whole resource may be sent back", async () => {
  await using porch = await startPorch();
  const { ada, ben } = await teamChat(porch);
  const other = await write(ada, "Other");
  const message_documents = [{ name: "plan", extension: "pdf" }];
  const first = await write(ada, "First", { message_documents });
  const path = pathOf(ada, first);
  const whole = (changes, more) => ({ data: { ...first, attributes: { ...first.attributes, ...changes }, ...more } });

  for (const content of ["Second", "Third"]) {
    const { data } = await ada.ok("PATCH", path, whole({ content, message_documents }));
    expect(data.attributes).toMatchObject({ content, edited_at: expect.any(String) });
  }

  const before = porch.stored();
  const changes = {
    author_id: ben.id,
    chat_id: crypto.randomUUID(),
    created_at: "2020-01-01T00:00:00.000Z",
    parent_message_id: other.id,
    reply_count: 3,
    private: true,
    message_documents: [],
    content: "",
  };
  for (const [name, value] of Object.entries(changes)) {
    expectError(await ada.request("PUT", path, whole({ [name]: value })), 422, attribute(name));
  }
  const relationships = { message_documents: { data: [] } };
  expectError(await ada.request("PUT", path, whole({}, { relationships })), 422, {
    pointer: "/data/relationships/message_documents",
  });
  expectError(await ada.request("PUT", path, whole({}, { id: other.id })), 409, { pointer: "/data/id" });
  expectError(await ada.request("PUT", path, whole({}, { type: "user" })), 409, { pointer: "/data/type" });
  expectError(await ben.request("PUT", path, message({ content: "Mine now" })), 403);
  expectError(await ben.request("DELETE", path), 403);
  expect(porch.stored()).toEqual(before);
});

test("an update that changes nothing is not an edit, but keeps an edit's rules", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const sent = await write(operator, "<p>As it <b>was</b></p>");
  const path = pathOf(operator, sent);
  const socket = await visitor.join();
  const before = porch.stored();

  for (const body of [message({}), { data: sent }, message({ content: "<div>As it <strong>was</strong></div>" })]) {
    expect((await operator.ok("PATCH", path, body)).data).toEqual(sent);
  }
  expectError(await (await porch.staff()).request("PATCH", path, { data: sent }), 403);
  porch.clock.advance({ minutes: 16 });
  expectError(await operator.request("PATCH", path, { data: sent }), 422);

  expect(porch.stored()).toEqual(before);
  expect(await socket.drain()).toEqual([]);
});

test("a repeated client_message_id answers 200 with the first message", async () => {
  await using porch = await startPorch();
  const { ada } = await teamChat(porch);
  const body = message({ content: "Once", client_message_id: "a1" });

  const answers = await Promise.all([1, 2, 3].map(() => ada.request("POST", messagesPath(ada), body)));

  expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 201]);
  const { data } = await ada.ok("GET", messagesPath(ada));
  expect(data).toMatchObject([{ attributes: { client_message_id: "a1" } }]);
  for (const answer of answers) expect(answer.body.data).toEqual(data);
});

test("reply_count follows replies and their deletion, and replies outlive their parent", async () => {
  await using porch = await startPorch();
  const { ada, ben } = await teamChat(porch);
  const parent = await write(ada, "Lunch?");
  const yes = await write(ben, "Yes", { parent_message_id: parent.id });
  await write(ada, "At noon", { parent_message_id: parent.id.toUpperCase() });
  const count = async () => (await ada.ok("GET", pathOf(ada, parent))).data.attributes.reply_count;
  const filtered = async (by) => contents(await ada.ok("GET", `${messagesPath(ada)}?filter[parent_message_id]=${by}`));

  expect(await count()).toBe(2);
  expect(await filtered(parent.id)).toEqual(["At noon", "Yes"]);
  expect(await filtered("null")).toEqual(["Lunch?"]);

  await ben.ok("DELETE", pathOf(ben, yes));
  expect(await count()).toBe(1);
  await ada.ok("DELETE", pathOf(ada, parent));
  expect(contents(await ada.ok("GET", messagesPath(ada)))).toEqual(["At noon"]);
});

test("pages run from the newest, with no gap or repeat while the chat moves", async () => {
  await using porch = await startPorch();
  const { ada } = await teamChat(porch);
  for (let n = 1; n <= 24; n++) await ada.send(`${n}`);
  expect((await ada.ok("GET", messagesPath(ada))).data).toHaveLength(20);

  const seen = [];
  let url = `${porch.url}/api/v1${messagesPath(ada)}?page[size]=8&fields[message]=content`;
  while (url) {
    const page = await (await fetch(url, { headers: ada.headers })).json();
    seen.push(page.data.map(({ attributes }) => attributes));
    await ada.send("Newer");
    await ada.delete(page.data.at(-1));
    url = page.links.next;
  }

  expect(seen).toHaveLength(3);
  expect(seen.flat()).toEqual(Array.from({ length: 24 }, (_, n) => ({ content: `${24 - n}` })));
});

test("a bad parameter is named, and an unknown route still answers in JSON:API", async () => {
  await using porch = await startPorch();
  const { id, ada } = await teamChat(porch);
  const queries = [
    "sort=-created_at",
    "sort=",
    "include=likes",
    "include=constructor",
    "include=author.chat",
    "include=thread_bookmark.message.thread_bookmark.message",
    "page[size]=0",
    "page[size]=101",
    "page[number]=2",
    `page[after]=${id}`,
    "filter[parent_message_id]=7",
    "filter[author]=me",
    "fields[message]=colour",
    "fields[planet]=name",
  ];
  for (const query of queries) {
    expectError(await ada.request("GET", `${messagesPath(ada)}?${query}`), 400, { parameter: query.split("=")[0] });
  }

  expectError(await ada.request("GET", `/chats/${id}/nothing`), 404);
  expectError(await ada.request("GET", "/chats/7/messages"), 404);
  expectError(await ada.request("DELETE", "/chats"), 404);
  expectError(await ada.request("DELETE", `/chats/${id}`), 404);
  expectError(await porch.anonymous.request("GET", messagesPath(ada)), 401);
});

test("a support conversation keeps its rules in this API, and a team chat has no edit window", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  const { ada } = await teamChat(porch);
  const reply = await write(operator, "Hello");
  const chatter = await write(ada, "Hello");
  expect(await visitor.conversation()).toMatchObject({ status: "active", assignedTo: operator.id });
  expectError(await ada.request("POST", messagesPath(operator), message({ content: "Me too" })), 403);

  porch.clock.advance({ minutes: 16 });
  await operator.act("resolve");

  expectError(await operator.request("PUT", pathOf(operator, reply), message({ content: "Late" })), 422);
  expectError(await operator.request("DELETE", pathOf(operator, reply)), 422);
  expectError(await operator.request("POST", messagesPath(operator), message({ content: "Late" })), 422);
  expect((await ada.request("PUT", pathOf(ada, chatter), message({ content: "Late" }))).status).toBe(200);
});

test("a reply to a note is a note, and the visitor sees neither", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const socket = await visitor.join();

  const note = await write(operator, "Check the invoice", { private: true });
  const reply = await write(operator, "Checked", { parent_message_id: note.id, private: false });

  expect([note.attributes.private, reply.attributes.private]).toEqual([true, true]);
  expect(await visitor.history()).toEqual([]);
  expect(await socket.drain()).toEqual([]);
});

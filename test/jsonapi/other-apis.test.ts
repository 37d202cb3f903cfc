import { expect, test } from "bun:test";
import Kitsu from "kitsu";
import { messagesPath, pathOf, react, resource, teamChat, write } from "../support/chats";
import { startPorch } from "../support/porch";

const RICH = "<p><b>Sure!</b> Let me look into that.</p>";
const LEXICAL = JSON.stringify({
  root: {
    type: "root",
    children: [
      {
        type: "paragraph",
        children: [
          { type: "text", text: "Sure!", format: 1 },
          { type: "text", text: " Let me look into that.", format: 0 },
        ],
      },
    ],
  },
});
const PLAIN = "a < b > c & *5*\nsecond line";
const PLAIN_AS_HTML = "a &lt; b &gt; c &amp; *5*<br>second line";

const writers = {
  REST: (operator, _socket, { native }) => operator.send(native),
  "the socket": (operator, socket, { native }) => {
    const { conversationId } = operator;
    socket.send("message:send", { conversationId, clientMessageId: crypto.randomUUID(), ...native });
    return socket.next("message:ack");
  },
  "the JSON:API": (operator, _socket, { html }) => write(operator, html),
};

test.each(Object.keys(writers))("plain and rich text written through %s read the same in every API", async (api) => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const [listening, writing] = [await visitor.join(), await operator.connect()];
  const cases = [
    [
      { native: { content: PLAIN }, html: PLAIN_AS_HTML },
      { content: PLAIN, contentFormat: "plain", contentHtml: null },
    ],
    [
      { native: { content: LEXICAL, contentFormat: "lexical" }, html: RICH },
      { content: expect.stringContaining('"text":"Sure!"'), contentFormat: "lexical", contentHtml: RICH },
    ],
  ];

  for (const [written, expected] of cases) {
    await writers[api](operator, writing, written);

    const live = await listening.next("message:new");
    expect((await visitor.history()).at(-1)).toEqual(live);
    expect(live).toMatchObject({ ...expected, senderId: operator.id });
    const [latest] = (await operator.ok("GET", messagesPath(operator))).data;
    expect(latest).toMatchObject({ id: live.id, attributes: { content: written.html, created_at: live.createdAt } });
  }
});

test("an edit and a deletion through the JSON:API reach the visitor's socket and history", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const sent = await operator.send("Monday");
  const socket = await visitor.join();

  await operator.ok("PATCH", pathOf(operator, sent), resource("message", { content: "<i>Tuesday</i>" }));
  expect(await socket.next("message:edited")).toMatchObject({ contentHtml: "<p><i>Tuesday</i></p>" });
  await operator.ok("DELETE", pathOf(operator, sent));
  expect(await socket.next("message:deleted")).toMatchObject({ messageId: sent.id });
  expect(await visitor.history()).toEqual([]);
});

test("pasted HTML keeps its text, emphasis, lists and links, and loses the rest", async () => {
  await using porch = await startPorch();
  const { ada } = await teamChat(porch);
  const pasted = `<meta charset="utf-8"><b style="font-weight:normal" id="docs-internal-guid-1"><p dir="ltr">\
<span style="font-weight:400;color:red" onclick="steal()">Plain </span><span style="font-weight:700">bold</span></p>\
<ul><li><a href="https://example.com/a">link</a></li></ul><script>steal()</script><img src=x onerror="steal()"></b>`;

  const { content } = (await write(ada, pasted)).attributes;

  expect(content).toStartWith('<p>Plain <b>bold</b></p><ul><li><a href="https://example.com/a"');
  expect(content).toEndWith(">link</a></li></ul>");
  expect((await write(ada, content)).attributes.content).toBe(content);
});

test("kitsu, unmodified, creates, lists with include, pages, updates and deletes", async () => {
  await using porch = await startPorch();
  const [ada, ben] = [await porch.staff({ name: "Ada" }), await porch.staff({ name: "Ben" })];
  const api = new Kitsu({ baseURL: `${porch.url}/api/v1`, headers: ada.headers });

  const { data: chat } = await api.create("chats", {
    name: "Launch",
    members: { data: [{ id: ben.id, type: "users" }] },
  });
  const messages = `chats/${chat.id}/messages`;
  const { data: created } = await api.create(messages, {
    content: "<p>One</p>",
    message_documents: [{ name: "plan", extension: "pdf" }],
  });
  expect(created[0].message_documents.data).toMatchObject([{ name: "plan", upload_status: "uploading" }]);
  await react(ben.in(chat.id), created[0], "🎉");
  for (const content of ["Two", "Three"]) await api.create(messages, { content });

  const params = { include: ["author", "chat,message_reactions.user"], page: { size: 2 } };
  const first = await api.get(messages, { params });
  expect(first.data).toMatchObject([
    { content: "Three", author: { data: { name: "Ada" } }, chat: { data: { name: "Launch" } } },
    { content: "Two" },
  ]);
  const second = await api.request({ url: first.links.next });
  expect(second.data).toMatchObject([
    { content: "<p>One</p>", message_reactions: { data: [{ emoji: "🎉", user: { data: { name: "Ben" } } }] } },
  ]);
  expect(second.links.next).toBeNull();

  const [three, two] = first.data;
  expect((await api.update(messages, { id: three.id, content: "3" })).data.content).toBe("3");
  expect((await api.update(messages, { ...two, content: "2" })).data.content).toBe("2");
  expect((await api.remove(messages, created[0].id)).data.id).toBe(created[0].id);
  expect((await api.get(messages)).data.map(({ content }) => content)).toEqual(["3", "2"]);
  await expect(api.create(messages, { content: "" })).rejects.toMatchObject({ errors: [{ status: "422" }] });
});

test("the OpenAPI document describes these routes in their own media type", async () => {
  await using porch = await startPorch();
  const { paths } = await (await fetch(`${porch.url}/api/openapi.json`)).json();

  expect(Object.keys(paths["/api/v1/chats/{id}/messages/{messageId}"])).toEqual(["get", "put", "patch", "delete"]);
  const { requestBody } = paths["/api/v1/chats/{id}/messages"].post;
  const { attributes } = requestBody.content["application/vnd.api+json"].schema.properties.data.properties;
  expect(attributes.properties).toContainKeys(["content", "parent_message_id", "message_documents"]);
  expect(paths["/api/v1/message_documents/{id}/content"]).toContainKeys(["get", "put"]);
  expect(Object.keys(paths).filter((path) => path.includes("*"))).toEqual([]);
});

import { expect, test } from "bun:test";
import { createChat, expectError, linkTo, pathOf, react, resource, teamChat, write } from "../support/chats";
import { eventually } from "../support/eventually";
import { startPorch } from "../support/porch";

const ids = (items) => items.map(({ id }) => id).sort();
const withMembers = (people, attributes = {}) =>
  resource("chat", attributes, { relationships: { members: linkTo(people) } });

test("a team chat has its creator and those invited, who are told of it", async () => {
  await using porch = await startPorch();
  const [ada, ben] = [await porch.staff({ name: "Ada" }), await porch.staff({ name: "Ben" })];
  const socket = await ben.connect();

  const { status, body } = await ada.request(
    "POST",
    "/chats?include=members",
    withMembers([ben, ben], { name: " 発送 " }),
  );

  expect(status).toBe(201);
  expect(body.data).toMatchObject({ type: "chat", attributes: { name: "発送", kind: "team", unread_count: 0 } });
  expect(ids(body.data.relationships.members.data)).toEqual(ids([ada, ben]));
  expect(body.included.map(({ attributes }) => attributes.name).sort()).toEqual(["Ada", "Ben"]);
  expect(await socket.drain()).toEqual([{ type: "chat:updated", payload: { conversationId: body.data.id } }]);
  expect((await ada.ok("GET", "/conversations")).conversations).toEqual([]);
});

test("a bad chat is refused with the member at fault", async () => {
  await using porch = await startPorch();
  const { id, ada } = await teamChat(porch);
  const support = await porch.pendingConversation();
  const stranger = await porch.staff({ organizationId: await porch.createOrganization() });
  const before = porch.stored();
  const name = { pointer: "/data/attributes/name" };
  const members = { pointer: "/data/relationships/members" };

  for (const bad of [undefined, " ", 7, "x".repeat(101)]) {
    expectError(await ada.request("POST", "/chats", resource("chat", { name: bad })), 422, name);
  }
  for (const outsider of [stranger, support.visitor, { id: crypto.randomUUID() }]) {
    expectError(await ada.request("POST", "/chats", withMembers([outsider], { name: "Hi" })), 404, members);
    expectError(await ada.request("PATCH", `/chats/${id}`, withMembers([ada, outsider])), 404, members);
    const added = await ada.request("POST", `/chats/${id}/relationships/members`, linkTo([outsider]));
    expectError(added, 404, { pointer: "/data" });
  }
  expectError(await ada.request("PATCH", `/chats/${id}`, withMembers([])), 422, members);
  expectError(await ada.request("PATCH", `/chats/${id}`, resource("chat", { kind: "support" })), 422, {
    pointer: "/data/attributes/kind",
  });
  expectError(await ada.request("PATCH", `/chats/${support.id}`, resource("chat", { name: "Mine" })), 422, name);
  expect(porch.stored()).toEqual(before);
});

test("a newcomer reads all that came before, and someone removed hears no more", async () => {
  await using porch = await startPorch();
  const { id, ada, ben, cleo } = await teamChat(porch);
  await ada.send("Before");
  const [bens, cleos] = [await ben.connect(), await cleo.connect()];

  const { data } = await ada.ok("PATCH", `/chats/${id}`, withMembers([ada, cleo], { name: "Renamed" }));
  await ada.send("After");

  expect(data.attributes.name).toBe("Renamed");
  expect((await bens.drain()).map(({ type }) => type)).toEqual(["chat:updated"]);
  expect((await cleos.drain()).map(({ type }) => type)).toEqual(["chat:updated", "message:new"]);
  expect((await cleo.history()).map(({ content }) => content)).toEqual(["Before", "After"]);
  expect((await cleo.ok("GET", `/chats/${id}`)).data.attributes).toMatchObject({
    unread_count: 1,
    last_message: { author_name: "Ada", text: "After" },
  });
  expectError(await ben.request("GET", `/chats/${id}`), 404);
});

test("members added and leaving at the same moment do not undo each other", async () => {
  await using porch = await startPorch();
  const { id, ada, ben, cleo } = await teamChat(porch);
  const path = `/chats/${id}/relationships/members`;

  await Promise.all([ada.ok("POST", path, linkTo([cleo])), ben.ok("DELETE", path, linkTo([ben]))]);

  expect(ids((await cleo.ok("GET", `/chats/${id}`)).data.relationships.members.data)).toEqual(ids([ada, cleo]));
});

test("chats of both kinds are listed by their latest activity, a page at a time", async () => {
  await using porch = await startPorch();
  const { id: team, ada, cleo } = await teamChat(porch);
  const waiting = await porch.pendingConversation();
  const quiet = await createChat(ada, "Quiet");
  const active = await porch.activeConversation();
  await createChat(cleo, "Not Ada's");
  await ada.send("Back to the top");
  const list = async (query) => (await ada.ok("GET", `/chats${query}`)).data.map(({ id }) => id);

  const { links } = await ada.ok("GET", "/chats?page[size]=3");

  expect(await list("")).toEqual([team, active.id, quiet, waiting.id]);
  expect(await list(new URL(links.next).search)).toEqual([waiting.id]);
  expect(await list("?filter[kind]=team")).toEqual([team, quiet]);
  expect(await list("?filter[kind]=support")).toEqual([active.id, waiting.id]);
});

test("outsiders get nothing of a team chat through any route, search or socket", async () => {
  await using porch = await startPorch();
  const { id, ada, cleo } = await teamChat(porch);
  const admin = await porch.staff({ role: "admin" });
  const stranger = await porch.staff({ role: "admin", organizationId: await porch.createOrganization() });
  const visitor = porch.visitor();
  const outsiders = [cleo, admin, stranger, visitor];
  const sockets = await Promise.all(outsiders.map((each) => each.connect()));

  const secret = await write(ada, "Classified", { message_documents: [{ name: "plan", extension: "txt" }] });
  const file = secret.relationships.message_documents.data[0].id;
  await ada.ok("PUT", `/message_documents/${file}/content`, "plan");
  const reaction = await react(ada, secret, "👍");
  await write(ada, "Reply", { parent_message_id: secret.id });
  await eventually(async () => expect((await ada.ok("GET", "/search?q=classified")).results).toHaveLength(1));
  const before = porch.stored();

  const message = pathOf(ada, secret);
  const text = resource("message", { content: "Hi" });
  const overJsonApi = [
    ["GET", `/chats/${id}`],
    ["PATCH", `/chats/${id}`, resource("chat", { name: "Ours", kind: "support" })],
    ["POST", `/chats/${id}/relationships/members`, linkTo([cleo])],
    ["DELETE", `/chats/${id}/relationships/members`, linkTo([ada])],
    ["GET", `/chats/${id}/messages`],
    ["POST", `/chats/${id}/messages`, text],
    ["GET", message],
    ["PUT", message, text],
    ["DELETE", message],
    ["POST", `${message}/reactions`, resource("message_reaction", { emoji: "👍" })],
    ["DELETE", `${message}/reactions/${reaction.id}`],
    ["PUT", `${message}/bookmark`],
    ["DELETE", `${message}/bookmark`],
    ["POST", `${message}/feedbacks`, resource("agent_message_feedback", { rating: "up" })],
    ["GET", `/message_documents/${file}`],
    ["GET", `/message_documents/${file}/content`],
    ["PUT", `/message_documents/${file}/content`, "plan"],
  ];
  const overRest = ["", "/messages", "/changes", "/unread", `/documents/${file}`];
  for (const [index, outsider] of outsiders.entries()) {
    for (const call of overJsonApi) expectError(await outsider.request(...call), outsider === visitor ? 403 : 404);
    for (const path of overRest) expect((await outsider.request("GET", ada.path + path)).status).toBe(404);
    const thread = await outsider.request("GET", `${ada.path}/threads/${secret.id}`);
    expect(thread.status).toBe(outsider === visitor ? 403 : 404);
    sockets[index].send("room:join", { conversationId: id, lastMessageId: crypto.randomUUID() });
    expect(await sockets[index].drain()).toMatchObject([{ type: "error", payload: { code: "FORBIDDEN" } }]);
    if (outsider === visitor) continue;

    expect((await outsider.ok("GET", "/chats")).data).toEqual([]);
    expect((await outsider.ok("GET", "/search?q=classified")).results).toEqual([]);
    const own = await createChat(outsider, "Own");
    const borrowed = await outsider.ok("GET", `/chats/${own}/messages?filter[parent_message_id]=${secret.id}`);
    expect(borrowed.data).toEqual([]);
    expectError(await outsider.request("GET", `/chats/${own}/messages/${secret.id}`), 404);
    for (const path of [`documents/${file}`, `threads/${secret.id}`]) {
      expect((await outsider.request("GET", `/conversations/${own}/${path}`)).status).toBe(404);
    }
  }
  expect(porch.stored().slice(2, 5)).toEqual(before.slice(2, 5));
});

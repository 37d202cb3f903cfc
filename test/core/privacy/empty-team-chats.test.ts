import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { filesFolder } from "../../../src/store/folder";
import { createChat, expectError, linkTo, pathOf, react, resource, teamChat } from "../../support/chats";
import { eventually } from "../../support/eventually";
import { startPorch } from "../../support/porch";

const membersPath = (staff) => `/chats/${staff.conversationId}/relationships/members`;
const leave = (staff) => staff.ok("DELETE", membersPath(staff), linkTo([staff]));
const idsIn = (porch, table) => porch.core.db.$client.query(`select id from ${table}`).values().flat();

async function sendFile(staff) {
  const message = await staff.send({ content: "The plan", documents: [{ name: "plan", extension: "txt" }] });
  await staff.ok("PUT", `/message_documents/${message.documents[0].id}/content`, "plan");
  return message;
}

test("the last member to leave erases a chat with all that is in it, and no outsider hears of it", async () => {
  await using porch = await startPorch();
  const { ada, ben, cleo } = await teamChat(porch);
  const other = ada.in(await createChat(ada, "Other"));
  const kept = await sendFile(other);
  await Promise.all(Array.from({ length: 210 }, (_, n) => ada.send(`${n}`)));
  const message = await sendFile(ada);
  await react(ada, message, "👍");
  await ada.ok("PUT", `${pathOf(ada, message)}/bookmark`);
  const outsider = await cleo.connect();

  await leave(ben);
  expect(await ada.history()).toHaveLength(211);
  expect(await leave(ada)).toEqual({ data: [] });

  const left = ["conversations", "messages", "reactions", "bookmarks"].map((table) => idsIn(porch, table));
  expect(left).toEqual([[other.conversationId], [kept.id], [], []]);
  expect(readdirSync(filesFolder(porch.dataDir))).toEqual([kept.documents[0].id]);
  expect(await outsider.drain()).toEqual([]);
});

test("no request but the last member's own leaving empties a chat", async () => {
  await using porch = await startPorch();
  const { id, ada, ben } = await teamChat(porch);

  expectError(await ada.request("DELETE", membersPath(ada), linkTo([ada, ben])), 422, { pointer: "/data" });
  await leave(ben);
  const emptied = resource("chat", {}, { relationships: { members: linkTo([]) } });
  expectError(await ada.request("PATCH", `/chats/${id}`, emptied), 422, { pointer: "/data/relationships/members" });

  expect((await ada.ok("GET", `/chats/${id}`)).data.relationships.members).toEqual(linkTo([ada]));
});

test("a chat whose last member is removed from the staff is erased within the hour", async () => {
  await using porch = await startPorch();
  const { id: shared, ada } = await teamChat(porch);
  const support = await porch.pendingConversation();
  await sendFile(ada.in(await createChat(ada, "Alone")));

  await (await porch.staff({ role: "admin" })).ok("DELETE", `/users/${ada.id}`);
  porch.clock.advance({ hours: 1 });

  await eventually(() => expect(idsIn(porch, "conversations").sort()).toEqual([shared, support.id].sort()));
  expect(readdirSync(filesFolder(porch.dataDir))).toEqual([]);
});

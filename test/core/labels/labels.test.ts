import { expect, test } from "bun:test";
import { MAX_LABELS } from "../../../src/protocol/labels";
import { startPorch } from "../../support/porch";

const create = async (admin, name, color) => (await admin.ok("POST", "/labels", { name, color })).label;
const names = async (staff) => (await staff.ok("GET", "/labels")).labels.map(({ name }) => name);

test("an admin makes, renames and recolours labels, and all staff see them by name", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const sales = await create(admin, " Sales ", "#AA00FF");
  await create(admin, "billing");
  expect(sales).toEqual({ id: expect.any(String), name: "Sales", color: "#aa00ff" });
  expect(await names(await porch.staff())).toEqual(["billing", "Sales"]);

  const path = `/labels/${sales.id}`;
  expect((await admin.ok("PATCH", path, { name: "SALES" })).label).toEqual({ ...sales, name: "SALES" });
  expect((await admin.ok("PATCH", path, { color: "#000000" })).label).toMatchObject({
    name: "SALES",
    color: "#000000",
  });
});

test("a bad, taken or one too many label is refused with the cause", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  await create(admin, "Débit");
  for (const [body, status, field] of [
    [{ name: " " }, 400, "name"],
    [{ name: "x".repeat(41) }, 400, "name"],
    [{ name: "Bug", color: "url(x)" }, 400, "color"],
    [{ name: "DE\u0301BIT" }, 409, "name"],
  ]) {
    expect(await admin.request("POST", "/labels", body)).toMatchObject({ status, body: { field } });
  }
  await Promise.all(Array.from({ length: MAX_LABELS - 1 }, (_, n) => create(admin, `Label ${n}`)));
  expect((await admin.request("POST", "/labels", { name: "More" })).status).toBe(422);
});

test("labelling a conversation tells staff once, and the visitor nothing", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.pendingConversation();
  const label = await create(await porch.staff({ role: "admin" }), "Bug");
  const [before, staffSocket, visitorSocket] = [
    await visitor.conversation(),
    await operator.connect(),
    await visitor.join(),
  ];

  const set = (labelIds) => operator.ok("PUT", `${operator.path}/labels`, { labelIds });
  expect((await set([label.id, label.id])).conversation).toMatchObject({ labelIds: [label.id], status: "pending" });
  await set([label.id]);

  expect(await staffSocket.drain()).toEqual([{ type: "conversation:updated", payload: { conversationId: id } }]);
  expect(await visitorSocket.drain()).toEqual([]);
  expect(await visitor.conversation()).toEqual(before);
  expect((await operator.ok("GET", `/conversations?labelId=${label.id}`)).total).toBe(1);
  expect((await set([])).conversation.labelIds).toEqual([]);
});

test("a deleted label leaves its conversations", async () => {
  await using porch = await startPorch();
  const { operator } = await porch.pendingConversation();
  const admin = await porch.staff({ role: "admin" });
  const [bug, sales] = [await create(admin, "Bug"), await create(admin, "Sales")];
  await operator.ok("PUT", `${operator.path}/labels`, { labelIds: [bug.id, sales.id] });

  await admin.ok("DELETE", `/labels/${bug.id}`);

  expect((await operator.conversation()).labelIds).toEqual([sales.id]);
});

test("operators cannot manage labels, and another organization cannot see or use them", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  const label = await create(await porch.staff({ role: "admin" }), "Bug");
  const outsider = await porch.staff({ role: "admin", organizationId: await porch.createOrganization() });
  const theirs = await create(outsider, "Bug");

  for (const [client, method, path, body, status] of [
    [operator, "POST", "/labels", { name: "Mine" }, 403],
    [operator, "PATCH", `/labels/${label.id}`, { name: "Mine" }, 403],
    [operator, "DELETE", `/labels/${label.id}`, undefined, 403],
    [visitor, "GET", "/labels", undefined, 403],
    [outsider, "PATCH", `/labels/${label.id}`, { name: "Mine" }, 404],
    [outsider, "DELETE", `/labels/${label.id}`, undefined, 404],
    [outsider, "PUT", `${operator.path}/labels`, { labelIds: [theirs.id] }, 404],
    [operator, "PUT", `${operator.path}/labels`, { labelIds: [label.id, theirs.id] }, 404],
  ]) {
    expect((await client.request(method, path, body)).status).toBe(status);
  }
  expect((await operator.ok("GET", "/labels")).labels).toEqual([label]);
  expect((await operator.conversation()).labelIds).toEqual([]);
});

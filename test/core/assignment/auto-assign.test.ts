import { expect, test } from "bun:test";
import { startPorch } from "../../support/porch";

/** Ada, Bo and Cy have the inbox open. */
async function teamOf(porch, settings = { autoAssign: true }) {
  const ada = await porch.staff({ name: "Ada", role: "admin" });
  const [bo, cy] = [await porch.staff({ name: "Bo" }), await porch.staff({ name: "Cy" })];
  await ada.ok("PATCH", `/applications/${porch.app.appId}/availability`, settings);
  const [socket] = await Promise.all([ada, bo, cy].map((staff) => staff.connect()));
  return { ada, bo, cy, socket };
}

test("nothing is assigned unless the application asks for it", async () => {
  await using porch = await startPorch();
  await teamOf(porch);
  const blog = await porch.createApp({ name: "Blog" });
  expect(await porch.visitor(blog).start()).toMatchObject({ status: "pending", assignedTo: null });
});

test("a new conversation goes to the online operator with the fewest open ones, and staff are told", async () => {
  await using porch = await startPorch();
  const { ada, bo, cy, socket } = await teamOf(porch, { autoAssign: false });
  await porch.staff({ name: "Abe, who is offline" });
  const accept = async (staff) => staff.in((await porch.visitor().start()).id).act("accept");
  await accept(ada);
  await accept(cy);
  for (const { id } of [await accept(bo), await accept(bo)]) await bo.in(id).act("resolve");
  await ada.ok("PATCH", `/applications/${porch.app.appId}/availability`, { autoAssign: true });
  await socket.drain();

  const conversation = await porch.visitor().start();

  expect(conversation).toMatchObject({ status: "active", assignedTo: bo.id });
  expect(await socket.drain()).toMatchObject([
    { type: "conversation:new", payload: { id: conversation.id } },
    { type: "conversation:accepted", payload: { conversationId: conversation.id, assignedToName: "Bo" } },
  ]);
});

test("conversations that arrive at once even out the load", async () => {
  await using porch = await startPorch();
  const { ada, bo, cy } = await teamOf(porch);
  for (let count = 0; count < 6; count++) {
    await ada.in((await porch.visitor().start()).id).act("transfer", { userId: ada.id });
  }

  const burst = await Promise.all(Array.from({ length: 30 }, () => porch.visitor().start()));

  const handedTo = ({ id }) => burst.filter(({ assignedTo }) => assignedTo === id).length;
  expect([ada, bo, cy].map(handedTo)).toEqual([6, 12, 12]);
});

test("operators who are equally busy take turns, and one who is away is passed over", async () => {
  await using porch = await startPorch();
  const { ada, bo, cy } = await teamOf(porch);
  await bo.ok("PUT", "/presence", { away: true });

  const order = [];
  for (let count = 0; count < 4; count++) {
    const { id, assignedTo } = await porch.visitor().start();
    order.push(assignedTo);
    await ada.in(id).act("resolve");
  }
  expect(order).toEqual([ada.id, cy.id, ada.id, cy.id]);
});

test("with everyone away, or outside office hours, a conversation waits in the queue", async () => {
  await using porch = await startPorch();
  const officeHours = { timeZone: "UTC", shifts: [{ day: "monday", from: "09:00", to: "17:00" }] };
  const { ada, bo, cy } = await teamOf(porch, { autoAssign: true, officeHours });
  const statusAt = async (time) => {
    porch.clock.set(time);
    return (await porch.visitor().start()).status;
  };

  expect(await statusAt("2027-01-04T08:00Z")).toBe("pending");
  expect(await statusAt("2027-01-04T09:00Z")).toBe("active");
  for (const staff of [ada, bo, cy]) await staff.ok("PUT", "/presence", { away: true });
  expect(await statusAt("2027-01-04T10:00Z")).toBe("pending");
});

test("a conversation that was put back is not handed out again, even when its creation is retried", async () => {
  await using porch = await startPorch();
  const { ada } = await teamOf(porch);
  const visitor = porch.visitor();
  const create = async () =>
    (await visitor.ok("POST", "/conversations", {}, { "idempotency-key": "one" })).conversation;
  const { id } = await create();
  await ada.in(id).act("leave");

  expect(await create()).toMatchObject({ id, status: "pending" });
});

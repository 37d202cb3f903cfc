import { expect, test } from "bun:test";
import { fillVariables } from "../../../src/protocol/variables";
import { eventually } from "../../support/eventually";
import { startPorch } from "../../support/porch";

async function startWithRules() {
  const porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const rule = async (name, trigger, conditions, actions) =>
    (
      await admin.ok("POST", "/rules", {
        name,
        trigger: typeof trigger === "string" ? { type: trigger } : trigger,
        conditions,
        actions,
      })
    ).rule;
  return Object.assign(porch, { admin, rule });
}

const texts = async (client) => (await client.history()).map(({ content }) => content);

test("a rule routes by page before the conversation is handed out, to a member of its team", async () => {
  await using porch = await startWithRules();
  const { admin, rule } = porch;
  const [seller, other] = [await porch.staff({ name: "Zed" }), await porch.staff({ name: "Al" })];
  await Promise.all([seller.connect(), other.connect()]);
  await admin.ok("PATCH", `/applications/${porch.app.appId}/availability`, { autoAssign: true });
  const { team } = await admin.ok("POST", "/teams", { name: "Sales", memberIds: [seller.id] });
  await rule(
    "Pricing",
    "started",
    [{ type: "page", contains: "/Preise/übersicht" }],
    [{ type: "team", teamId: team.id }],
  );

  const { id } = await porch.visitor().start({ context: { page: "https://shop.example/preise/übersicht" } });
  expect(await admin.in(id).conversation()).toMatchObject({ teamId: team.id, assignedTo: seller.id });
  expect((await admin.ok("GET", `/conversations/${id}/events`)).events).toMatchObject([
    { type: "team_changed", automaticBy: "Pricing", userId: null },
    { type: "assigned", assigneeName: "Zed" },
  ]);
  expect((await porch.visitor().start()).assignedTo).toBe(other.id);
  const late = porch.visitor();
  await late.start();
  await late.send({ content: "Hi", context: { page: "https://shop.example/preise/übersicht" } });
  expect((await admin.in(late.conversationId).conversation()).teamId).toBe(team.id);
  await admin.ok("DELETE", `/teams/${team.id}`);
  expect((await admin.in(id).conversation()).teamId).toBeNull();
  await porch.visitor().start({ context: { page: "https://shop.example/preise/übersicht" } });
});

test("an automatic reply follows the first message, comes once, is no first response and sets off no rule", async () => {
  await using porch = await startWithRules();
  const { admin, rule } = porch;
  const { label } = await admin.ok("POST", "/labels", { name: "Refund" });
  await rule("Hello", "started", [], [{ type: "reply", text: "Thanks {{first_name}}, no refund needed." }]);
  await rule(
    "Refunds",
    "written",
    [{ type: "words", words: ["refund", "返金"] }],
    [
      { type: "label", labelId: label.id },
      { type: "reply", text: "Noted" },
    ],
  );
  await rule(
    "Chained",
    "written",
    [
      { type: "label", labelId: label.id },
      { type: "attribute", name: "plan", value: "PRO" },
    ],
    [{ type: "priority", priority: "high" }],
  );
  const { visitor, operator } = await porch.pendingConversation();
  await visitor.ok("POST", "/widget/identify", { metadata: { plan: "pro" } });

  await visitor.send("My refundable ticket");
  expect(await operator.conversation()).toMatchObject({
    status: "pending",
    labelIds: [],
    unreadCount: 1,
    waitingSince: expect.any(String),
  });
  await visitor.send("返金してください");
  expect(await operator.conversation()).toMatchObject({ labelIds: [label.id], priority: null });
  await visitor.send("REFUND!");
  expect((await operator.conversation()).priority).toBe("high");
  expect(await texts(visitor)).toEqual([
    "My refundable ticket",
    "Thanks, no refund needed.",
    "返金してください",
    "Noted",
    "REFUND!",
  ]);
  expect((await visitor.history())[1]).toMatchObject({ senderRole: "assistant", senderName: "Shop" });
  expect((await admin.ok("GET", "/reports")).report.totals.firstResponse.count).toBe(0);
  expect((await admin.request("GET", `/chats/${visitor.conversationId}/messages?include=author`)).status).toBe(200);
});

test("timers survive a restart and act once, and a customer who waits is not resolved as quiet", async () => {
  await using porch = await startWithRules();
  const { rule } = porch;
  await rule(
    "Sorry",
    { type: "waited", minutes: 5 },
    [],
    [{ type: "reply", text: "Sorry for the wait" }, { type: "askEmail" }],
  );
  await rule(
    "Quiet",
    { type: "quiet", minutes: 3 * 1440 },
    [],
    [{ type: "resolve" }, { type: "reply", text: "Closing this" }],
  );
  const [waiting, answered] = [await porch.activeConversation(), await porch.activeConversation()];
  await waiting.visitor.send("Hello?");
  await answered.operator.send("Does that help?");

  await porch.stop();
  porch.clock.advance({ days: 3 });
  await porch.start();
  await eventually(async () => expect((await answered.visitor.conversation()).status).toBe("closed"));
  await answered.operator.act("reopen");
  await porch.restart();
  await Bun.sleep(1200);

  expect([await texts(waiting.visitor), await texts(answered.visitor)]).toEqual([
    ["Hello?", "Sorry for the wait"],
    ["Does that help?", "Closing this"],
  ]);
  for (const { visitor } of [waiting, answered]) expect((await visitor.conversation()).status).toBe("active");
  expect((await waiting.visitor.ok("GET", `/widget${waiting.visitor.path}/presence`)).asksForEmail).toBe(true);
});

test("rules keep their order, and a bad one is refused with the cause", async () => {
  await using porch = await startWithRules();
  const { admin, rule } = porch;
  await rule("A", "started", [], [{ type: "priority", priority: "low" }]);
  const { id } = await rule("B", "started", [], [{ type: "priority", priority: "high" }]);
  await admin.ok("PATCH", `/rules/${id}`, { position: 0 });
  expect((await admin.in((await porch.visitor().start()).id).conversation()).priority).toBe("low");

  await expect(rule("C", "started", [], [{ type: "reply", text: "Hi {{nmae}}" }])).rejects.toThrow(
    "unknown variable {{nmae}}",
  );
  await expect(rule("C", "started", [], [{ type: "label", labelId: id }])).rejects.toThrow("Label");
  await expect(rule("C", "waited", [], [{ type: "resolve" }])).rejects.toThrow("trigger.minutes");
  expect((await (await porch.staff()).request("GET", "/rules")).status).toBe(403);
});

test.each([
  ["Hi {{first_name|there}}!", null, "Hi there!"],
  ["Hi {{ contact.firstName }}, {{name}}", "Ada Lovelace", "Hi Ada, Ada Lovelace"],
  ["Hi {{name}},", null, "Hi,"],
  ["{{name}}", "$& {{email}}", "$& {{email}}"],
  ["{{order}} {{order|yours}}", null, "{{order}} yours"],
])("%j for %j is %j", (text, name, filled) => {
  expect(fillVariables(text, { contact: { name, email: "a@example.com" } })).toBe(filled);
});

test.each([
  ["c++", "Do you support C++?", "Plan C is fine"],
  ["C#", "An SDK for c#, please", "Plan C is fine"],
  ["50%", "Is it 50% off?", "I want 50"],
  ["log-in", "I cannot log in", "My blog in Spanish"],
])("the word %p holds for %p and not for %p", async (word, hit, miss) => {
  await using porch = await startWithRules();
  await porch.rule("Signs", "written", [{ type: "words", words: [word] }], [{ type: "priority", priority: "high" }]);
  const { visitor, operator } = await porch.pendingConversation();

  await visitor.send(miss);
  expect((await operator.conversation()).priority).toBeNull();
  await visitor.send(hit);
  expect((await operator.conversation()).priority).toBe("high");
});

import { expect, test } from "bun:test";
import { createTeamChat } from "../../../src/core/team-chats/team-chats";
import { actorOf } from "../../support/actor";
import { completion, providerError, startPorchWithProvider, startProvider } from "../../support/ai-provider";
import { visitorOf } from "../../support/client";
import { eventually } from "../../support/eventually";
import { porchFromSource } from "../../support/executable";

const note = (staff, content) => staff.send({ content, private: true });
const asked = (provider, count) => eventually(() => expect(provider.requests).toHaveLength(count));
const answers = (staff, count = 1) =>
  eventually(async () => {
    const found = (await staff.history()).filter(({ senderRole }) => senderRole === "assistant");
    expect(found).toHaveLength(count);
    return found;
  });

test("a mention in a note is answered in a note, of which the visitor notices nothing", async () => {
  await using porch = await startPorchWithProvider();
  const { visitor, operator } = await porch.pendingConversation();
  await visitor.send("My parcel is late");
  await note(operator, "Third time this month");
  const [before, visitorSocket, staffSocket] = [
    await visitor.conversation(),
    await visitor.join(),
    await operator.connect(),
  ];
  porch.provider.answer("Offer a **voucher**.");

  await note(operator, "@Assistant, what now?");

  expect(await answers(operator)).toMatchObject([
    { senderName: "Assistant", private: true, contentFormat: "lexical", contentHtml: "<p>Offer a <b>voucher</b>.</p>" },
  ]);
  expect(porch.provider.requests[0].user).toMatch(/My parcel is late.*Third time this month.*what now/s);
  expect(await staffSocket.next("typing:start")).toMatchObject({ senderRole: "assistant", private: true });
  await staffSocket.next("typing:stop");
  expect(await visitorSocket.drain()).toEqual([]);
  expect(await visitor.history()).toHaveLength(1);
  expect(await visitor.conversation()).toEqual(before);
});

test("in a team chat it answers the members, in the thread where it was asked, and takes feedback", async () => {
  await using porch = await startPorchWithProvider();
  const [member, bystander] = [await porch.staff({ name: "Mia" }), await porch.staff()];
  const chatId = await createTeamChat(porch.core, actorOf(porch, member), "Night shift", []);
  const [mia, socket] = [member.in(chatId), await bystander.connect()];
  const parent = await mia.send("The courier is on strike");
  await mia.send("Unrelated lunch plans");

  await mia.send({ content: "请问@assistant怎么办", parentMessageId: parent.id });

  const [answer] = await answers(mia);
  expect(answer.parentMessageId).toBe(parent.id);
  expect(porch.provider.requests[0].user).toMatch(/courier is on strike","name":"Mia"/);
  expect(porch.provider.requests[0].user).not.toContain("lunch");
  expect(await socket.drain()).toEqual([]);
  const data = { type: "agent_message_feedback", attributes: { rating: "up", comment: "Useful" } };
  expect((await mia.request("POST", `/chats/${chatId}/messages/${answer.id}/feedbacks`, { data })).status).toBe(201);
});

test("only staff can call it, only out of the visitor's sight, and only by its name", async () => {
  await using porch = await startPorchWithProvider();
  const { visitor, operator } = await porch.activeConversation();
  await visitor.send("@assistant hello");
  await operator.send("Our @assistant drafts some replies");
  for (const near of [
    "me@assistant.example",
    "@assistants",
    "@assistant-manager",
    "https://social.example/@assistant",
  ]) {
    await note(operator, near);
  }
  porch.provider.answer("I am @assistant.");
  await note(operator, "Who are you, @assistant?");
  await answers(operator);
  await note(operator, "(@assistant) again");

  const both = await answers(operator, 2);
  expect(both[1].senderId).toBe(both[0].senderId);
  expect(porch.provider.requests).toHaveLength(2);
});

test("when it cannot answer, the asker learns why", async () => {
  await using porch = await startPorchWithProvider({ aiPerDay: 3 });
  const { operator } = await porch.pendingConversation();
  porch.provider.answer(providerError(401), completion("Half", { finishReason: "length" }), "word ".repeat(2500));
  const causes = ["refused the key", "cut off", "too long for a message", "3 requests a day", "not set up"];

  for (const [index, cause] of causes.entries()) {
    if (cause === "not set up") await porch.restart({ aiBaseUrl: undefined });
    await note(operator, "@assistant help");
    expect((await answers(operator, index + 1))[index]).toMatchObject({
      private: true,
      content: expect.stringMatching(`^I could not answer.*${cause}`),
    });
  }
});

test("a withdrawn question gets no answer, and one in a conversation closed meanwhile does", async () => {
  await using porch = await startPorchWithProvider();
  const { operator } = await porch.activeConversation();
  const [first, second] = [porch.provider.hold(), porch.provider.hold()];
  const socket = await operator.connect();
  const withdrawn = await note(operator, "@assistant never mind");
  await asked(porch.provider, 1);
  await note(operator, "@assistant sum up");
  await asked(porch.provider, 2);

  await operator.delete(withdrawn);
  await operator.act("resolve");
  first("Unwanted");
  await socket.next("typing:stop");
  second("All done");

  expect(await answers(operator)).toMatchObject([{ contentText: "All done" }]);
});

test("a mention outlives a stop, and a later one that was answered first is not asked again", async () => {
  await using porch = await startPorchWithProvider();
  const { operator } = await porch.pendingConversation();
  porch.provider.hold();
  porch.provider.answer("Second", "First");
  await note(operator, "@assistant one");
  await asked(porch.provider, 1);
  await note(operator, "@assistant two");
  await answers(operator);

  await porch.restart();

  expect((await answers(operator, 2)).map(({ contentText }) => contentText)).toEqual(["Second", "First"]);
  expect(porch.provider.requests).toHaveLength(3);
});

test("a mention outlives a crash", async () => {
  await using install = porchFromSource();
  const provider = startProvider();
  using _ = { [Symbol.dispose]: provider.stop };
  const [app, staff] = [await install.createApp(), await install.createStaff()];
  const env = { PORCH_AI_BASE_URL: provider.url, PORCH_AI_MODEL: "local", PORCH_AI_API_KEY: "from-the-variable" };
  const server = await install.serve([], { env });
  const operator = staff.in((await visitorOf(install, app).start()).id);
  provider.hold();
  await note(operator, "@assistant help");
  await asked(provider, 1);

  await server.stop("SIGKILL");
  await install.serve([], { env });

  expect(await answers(operator)).toMatchObject([{ contentText: "Hello!" }]);
  expect(provider.requests[1].headers.get("authorization")).toBe("Bearer from-the-variable");
});

import { expect, test } from "bun:test";
import { startPorch } from "../support/porch";
import { watchedConversation, withoutTrace } from "../support/refusals";

const outsiders = {
  "another visitor": async (porch) => porch.visitor(),
  "the same visitor id in another application": async (porch, visitor) =>
    porch.visitor(await porch.createApp(), visitor.id),
  "an admin of another organization": async (porch) =>
    porch.staff({ role: "admin", organizationId: await porch.createOrganization() }),
};

test.each(Object.keys(outsiders))("%s gets no row, no event and no hint", async (who) => {
  await using porch = await startPorch();
  const { id, visitor, operator, question, watchers, refuses } = await watchedConversation(porch);
  const outsider = await outsiders[who](porch, visitor);
  const body = { content: "Hi", messageId: question.id, userId: outsider.id };
  const staffActions = outsider.token ? ["accept", "leave", "resolve", "transfer"] : [];
  const routes = [
    ...["", "/messages", "/unread", "/changes"].map((end) => ["GET", end]),
    ...["read", "messages", ...staffActions].map((end) => ["POST", `/${end}`, body]),
    ...["PATCH", "DELETE"].map((method) => [method, `/messages/${question.id}`, body]),
  ];
  const unknown = crypto.randomUUID();

  for (const [method, end, body] of routes) {
    const real = await refuses(() => outsider.request(method, `/conversations/${id}${end}`, body), 404, "not_found");
    const imaginary = await outsider.request(method, `/conversations/${unknown}${end}`, body);
    expect(real.body.message.replace(id, unknown)).toBe(imaginary.body.message);
  }
  for (const query of ["", `visitorId=${visitor.id}&applicationId=${porch.app.appId}`, `assignedTo=${operator.id}`]) {
    expect(await outsider.ok("GET", `/conversations?${query}`)).toMatchObject({ conversations: [], total: 0 });
  }

  const socket = await outsider.connect();
  const payload = { ...body, conversationId: id, lastMessageId: question.id, clientMessageId: "c-1" };
  for (const type of ["room:join", "message:send", "message:edit", "message:delete", "typing:start", "typing:stop"]) {
    const answers = await withoutTrace(porch, watchers, () => {
      socket.send(type, payload);
      return socket.drain();
    });
    expect(answers).toMatchObject([{ type: "error", payload: { code: "FORBIDDEN" } }]);
  }

  await visitor.edit(await visitor.send("Private business"), "Still private");
  await operator.act("resolve");
  await porch.visitor().start();
  expect(await socket.drain()).toEqual([]);
});

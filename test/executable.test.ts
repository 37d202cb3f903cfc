import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { visitorOf } from "./support/client";
import { installPorch } from "./support/executable";
import { paragraph, rich, text } from "./support/lexical";

test("the executable, alone in a folder, carries a whole conversation across a restart", async () => {
  await using porch = await installPorch();
  const visitor = visitorOf(porch, await porch.createApp());
  const staff = await porch.createStaff();
  const server = await porch.serve();
  const inbox = await staff.connect();

  const { id } = await visitor.start({ subject: "Help with my order" });
  const question = await visitor.send("Hi, I need help with order #1234");
  expect(await inbox.next("conversation:new")).toMatchObject({ id, subject: "Help with my order" });
  expect(await inbox.next("message:new")).toEqual(question);

  const operator = staff.in(id);
  await operator.act("accept");
  const answer = await operator.send(rich(paragraph(text("Sure!", 1), text(" Let me look into that."))));
  expect(answer.contentHtml).toBe("<p><b>Sure!</b> Let me look into that.</p>");

  const socket = await visitor.join({ lastMessageId: question.id });
  expect(await socket.next("conversation:accepted")).toMatchObject({ assignedTo: staff.id });
  expect((await socket.next("messages:sync")).messages).toEqual([answer]);
  expect(await visitor.ok("GET", `${visitor.path}/unread`)).toEqual({ unreadCount: 1 });
  await visitor.ok("POST", `${visitor.path}/read`, { messageId: answer.id });
  const edited = await visitor.edit(question, "Updated: I need help with order #5678");
  await visitor.delete(await visitor.send("Never mind this one"));
  await operator.act("resolve");
  expect(await socket.next("conversation:resolved")).toEqual({ conversationId: id, resolvedBy: staff.id });

  const token = await visitor.socketToken();
  expect(await server.stop()).toBe(0);
  expect((await socket.closed).code).toBe(1012);
  await porch.serve();

  expect(await visitor.history()).toEqual([edited, answer]);
  expect(await operator.conversation()).toMatchObject({ status: "closed", lastReadMessageId: answer.id });
  expect(await (await visitor.connect(token)).drain()).toEqual([]);
  const late = await visitor.request("POST", `${visitor.path}/messages`, { content: "One more thing" });
  expect(late).toMatchObject({ status: 422, body: { error: "conversation_not_active" } });
  expect((await (await fetch(`${porch.url}/api/openapi.json`)).json()).paths).toHaveProperty(["/api/v1/ws-token"]);
  expect(readdirSync(porch.cwd).sort()).toEqual(["porch", "porch-data"]);
});

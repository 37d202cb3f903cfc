import { expect, test } from "bun:test";
import { eventually } from "../../support/eventually";
import { ADA, answerTo, rawMail, startDesk } from "../../support/mail";

const BOB = "bob@customer.example";

test("what someone wrote in another person's conversation is exported and erased with them", async () => {
  await using desk = await startDesk();
  const { operator } = await desk.receive(rawMail({ cc: BOB }));
  const sent = await desk.reply(operator, "On Monday");
  await desk.receive(answerTo(sent, { from: `Bob Byron <${BOB}>`, text: "A zeppelin would be quicker" }));
  const own = await desk.receive(rawMail({ from: BOB, subject: "Another matter" }));
  const contact = `/contacts/${(await own.operator.conversation()).contactId}`;

  const exported = await new Bun.Archive(await desk.admin.ok("GET", `${contact}/export`)).files();
  const elsewhere = await exported.get("contact/mail-in-other-conversations/messages-1.json").json();
  expect(elsewhere.map(({ content }) => content)).toEqual(["A zeppelin would be quicker"]);

  await desk.admin.ok("DELETE", contact);
  expect((await operator.history()).map(({ content }) => content)).toEqual(["Where is it?", "On Monday"]);
  expect((await desk.admin.ok("GET", "/search?q=zeppelin")).results).toEqual([]);
  const { sqlite } = desk.porch.core;
  expect(JSON.stringify(sqlite.query("select * from messages").all())).not.toContain("Byron");
  expect(sqlite.query("select id from documents").all()).toHaveLength(1);
});

test("a reply that bounced for one recipient is sent again to that one alone", async () => {
  await using desk = await startDesk();
  const { operator } = await desk.receive(rawMail({ cc: BOB }));
  const sent = await desk.reply(operator, "On Monday");
  const text = `This message could not be delivered.\n\n${BOB}\n  550 5.2.2 Mailbox full\n\n------ This is a copy of the message ------\n\nMessage-ID: ${sent.messageId}\n`;
  await desk.receive(rawMail({ from: "MAILER-DAEMON@mx.example", subject: "Mail delivery failed", text }));

  await operator.ok("POST", `${operator.path}/messages/${(await operator.history())[1].id}/resend`);

  await eventually(() => expect(desk.smtp.emails.map(({ recipients }) => recipients)).toEqual([[ADA, BOB], [BOB]]));
});

test("an answer from either spelling of an international domain joins its conversation", async () => {
  await using desk = await startDesk();
  const first = await desk.receive("From: jo@müller.example\nMessage-ID: <1@a.example>\n\nHallo");

  const second = await desk.receive("From: jo@xn--mller-kva.example\nIn-Reply-To: <1@a.example>\n\nNoch da?");

  expect(second.conversationId).toBe(first.conversationId);
});

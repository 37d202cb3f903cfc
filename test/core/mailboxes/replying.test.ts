import { expect, test } from "bun:test";
import { eventually } from "../../support/eventually";
import { paragraph, rich, text } from "../../support/lexical";
import { ADA, answerTo, HELP, rawMail, startDesk } from "../../support/mail";
import { leaveAddress } from "../../support/outbox";

const ACKNOWLEDGE = {
  name: "Thanks",
  trigger: { type: "started" },
  conditions: [],
  actions: [{ type: "reply", text: "We got it." }],
};
const expectMail = (operator, message, email) =>
  eventually(async () =>
    expect((await operator.history()).find(({ id }) => id === message.id).email).toMatchObject(email),
  );

test("a reply leaves as text and HTML, in its thread, with Cc, files and signature, and without notes", async () => {
  await using desk = await startDesk({ signature: "{{my_first_name}} at <Shop>" });
  const { operator } = await desk.receive(rawMail({ messageId: "<q@x>", cc: "bob@customer.example" }));
  await operator.send({ content: "She is a difficult one", private: true });
  expect(await operator.ok("GET", `${operator.path}/email`)).toMatchObject({
    from: HELP,
    to: [ADA],
    cc: ["bob@customer.example"],
  });

  const reply = await operator.send({
    ...rich(paragraph(text("Monday", 1))),
    documents: [{ name: "label", extension: "txt" }],
  });
  expect(reply.email.status).toBe("waiting");
  desk.porch.clock.advance({ seconds: 6 });
  await operator.ok("PUT", `${operator.path}/documents/${reply.documents[0].id}`, "A label");
  const sent = await desk.smtp.next("bob@customer.example");

  expect(sent).toMatchObject({
    subject: "Re: My order",
    inReplyTo: "<q@x>",
    recipients: [ADA, "bob@customer.example"],
  });
  expect(sent.from.value).toEqual([{ name: "Shop", address: HELP }]);
  expect(sent.text).toBe("Monday\n\n-- \nMaya at <Shop>\n");
  expect(sent.html).toContain('<b>Monday</b></p><p style="color:#675f54">Maya at &lt;Shop&gt;');
  expect(sent.attachments.map(({ filename, content }) => [filename, String(content)])).toEqual([
    ["label.txt", "A label"],
  ]);
  await expectMail(operator, reply, { status: "sent" });
  for (const method of ["PATCH", "DELETE"]) {
    expect((await operator.request(method, `${operator.path}/messages/${reply.id}`, { content: "No" })).status).toBe(
      422,
    );
  }
  expect(desk.smtp.emails).toHaveLength(1);
});

test("until it leaves, a reply can be mended or taken back", async () => {
  await using desk = await startDesk();
  const { operator } = await desk.receive(rawMail());

  await operator.delete(await operator.send("For someone else"));
  await operator.edit(await operator.send("Munday"), "Monday");
  desk.porch.clock.advance({ seconds: 6 });

  expect((await desk.smtp.next(ADA)).text).toBe("Monday\n");
  expect(desk.smtp.emails).toHaveLength(1);
});

test("a reply says why it waits or has failed, and can be sent again", async () => {
  await using desk = await startDesk();
  const { operator } = await desk.receive(rawMail());
  Object.assign(desk.smtp, { refuse: 451, reason: "Try later" });
  const reply = await operator.send("Monday");
  desk.porch.clock.advance({ seconds: 6 });
  await expectMail(operator, reply, { status: "waiting", error: expect.stringContaining("Try later") });

  Object.assign(desk.smtp, { refuse: 550, reason: "No such user" });
  desk.porch.clock.advance({ minutes: 1 });
  await expectMail(operator, reply, { status: "failed", error: expect.stringContaining("No such user") });

  desk.smtp.refuse = undefined;
  await operator.ok("POST", `${operator.path}/messages/${reply.id}/resend`);
  await expectMail(operator, reply, { status: "sent", error: null });
});

test("what a sender wrote stays text in the reply's headers", async () => {
  await using desk = await startDesk();
  const subject = `=?utf-8?b?${Buffer.from("Hi\r\nBcc: eve@evil.example").toBase64()}?=`;
  const { operator } = await desk.receive(
    `From: ${ADA}\r\nTo: ${HELP}\r\nSubject: ${subject}\r\nMessage-ID: <a\r\n Bcc:eve@evil.example>\r\n\r\nHello`,
  );

  const sent = await desk.reply(operator, "Hello");

  expect(sent.recipients).toEqual([ADA]);
  expect(sent.headers.has("bcc")).toBe(false);
  const injected = { content: "Hi", email: { to: ["a@b.example\r\nBcc: eve@evil.example"] } };
  expect((await operator.request("POST", `${operator.path}/messages`, injected)).status).toBe(400);
});

test("staff write first, choose the recipients, and get the answer in the same conversation", async () => {
  await using desk = await startDesk();
  const { contact } = await desk.admin.ok("POST", "/contacts", { name: "Ada", email: ADA });
  const { id } = await desk.admin.start({
    channel: "email",
    mailboxId: desk.mailbox.id,
    contactId: contact.id,
    subject: "Your refund",
  });

  const sent = await desk.reply(desk.admin, {
    content: "It is on its way",
    email: { to: [ADA], cc: ["Books@Shop.example"] },
  });

  expect(sent).toMatchObject({ subject: "Your refund", recipients: [ADA, "books@shop.example"] });
  expect((await desk.receive(answerTo(sent))).conversationId).toBe(id);
  const fresh = await desk.receive(rawMail());
  expect((await fresh.operator.conversation()).contactId).toBe(contact.id);
});

test("a chat carries on by email and comes back to the widget, as one conversation", async () => {
  await using desk = await startDesk();
  const { id, visitor, operator } = await desk.porch.activeConversation();
  await leaveAddress(visitor, ADA);
  await visitor.send("Where is my order?");
  await operator.send("What is its number?");
  const browser = await visitor.join();
  const nudge = await eventually(() => {
    desk.porch.clock.advance({ minutes: 2 });
    return desk.smtp.emails[0] ?? Promise.reject();
  });
  await eventually(() => operator.ok("GET", `${operator.path}/email`));

  const answer = await desk.receive(answerTo(nudge, { text: "20417", cc: "boss@customer.example" }));
  expect(answer.conversationId).toBe(id);
  await desk.smtp.next(ADA);
  expect((await desk.reply(operator, "It ships today")).text).toBe("It ships today\n");
  await desk.receive(answerTo(nudge, { text: "I am away", headers: { "Auto-Submitted": "auto-replied" } }));

  await visitor.send("Thanks");
  expect((await operator.send("You are welcome")).email).toBeUndefined();
  const seen = await visitor.history();
  expect(seen.map(({ content }) => content)).toEqual([
    "Where is my order?",
    "What is its number?",
    "20417",
    "It ships today",
    "Thanks",
    "You are welcome",
  ]);
  expect(JSON.stringify([seen, await browser.drain()])).not.toMatch(/boss@|I am away/);
  expect((await visitor.request("GET", `${visitor.path}/documents/${answer.message.email.originalId}`)).status).toBe(
    404,
  );
});

test("two Porches that both acknowledge every mail stop after one acknowledgement", async () => {
  await using one = await startDesk();
  await using other = await startDesk({ address: "support@other.example" });
  for (const { admin } of [one, other]) await admin.ok("POST", "/rules", ACKNOWLEDGE);

  await other.receive(rawMail({ from: HELP, to: "support@other.example" }));
  other.porch.clock.advance({ seconds: 6 });
  const { automatic, operator } = await one.receive((await other.smtp.next(HELP)).raw);

  expect(automatic).toBe(true);
  expect(await operator.history()).toHaveLength(1);
});

test("a responder that hides what it is gets three automatic replies a day", async () => {
  await using desk = await startDesk();
  await desk.admin.ok("POST", "/rules", ACKNOWLEDGE);

  const statuses = [];
  for (let round = 0; round < 5; round++) {
    const { operator } = await desk.receive(rawMail({ subject: `Ticket ${round}` }));
    statuses.push((await operator.history())[1].email.status);
  }

  expect(statuses).toEqual(["waiting", "waiting", "waiting", "failed", "failed"]);
});

import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { eventually } from "../../support/eventually";
import { ADA, answerTo, HELP, rawMail, startDesk, subjectsIn } from "../../support/mail";

const PNG = Buffer.from("89504e470d0a1a0a", "hex");

test("a mail becomes a waiting conversation of its sender's, once, with its files and its original", async () => {
  await using desk = await startDesk();
  const raw = await rawMail({
    cc: "Bob <BOB@customer.example>",
    attachments: [{ filename: "Rechnung März.pdf", content: "%PDF" }],
  });

  const answers = await Promise.all([
    desk.mailbox.post(raw),
    desk.mailbox.post(raw.toString().replaceAll("\r\n", "\n")),
  ]);
  const { operator, message } = await desk.receive(raw);

  expect(answers.map(({ status }) => status).sort()).toEqual([200, 201]);
  expect(await operator.history()).toHaveLength(1);
  expect(await operator.conversation()).toMatchObject({
    status: "pending",
    channel: "email",
    subject: "My order",
    contact: { name: "Ada Lovelace", email: ADA },
  });
  expect(message).toMatchObject({
    content: "Where is it?",
    documents: [{ name: "Rechnung März", extension: "pdf", size: 4 }],
    email: { from: ADA, to: [HELP], cc: ["bob@customer.example"], automatic: false },
  });
  const original = await operator.ok("GET", `${operator.path}/documents/${message.email.originalId}`);
  expect(Buffer.from(original).toString().replaceAll("\r", "")).toBe(raw.toString().replaceAll("\r", ""));
  expect(readdirSync(`${desk.porch.dataDir}/documents`)).toHaveLength(2);
});

test("the same Message-ID with other words is no repeat, and one address is one contact", async () => {
  await using desk = await startDesk();
  const first = await desk.receive(rawMail({ messageId: "<1@x>", text: "One" }));
  const second = await desk.receive(
    rawMail({ messageId: "<1@x>", text: "Two", from: "Someone Else <ADA@Customer.Example>" }),
  );

  expect(second.conversationId).not.toBe(first.conversationId);
  expect((await second.operator.conversation()).contact).toEqual((await first.operator.conversation()).contact);
});

test("a mail joins a conversation by its references, only if its sender took part, and reopens it", async () => {
  await using desk = await startDesk();
  const { operator, conversationId } = await desk.receive(rawMail({ cc: "bob@customer.example" }));
  const sent = await desk.reply(operator, "On Monday");
  await operator.act("resolve");

  const stranger = await desk.receive(answerTo(sent, { from: "eve@elsewhere.example" }));
  const sameSubject = await desk.receive(rawMail({ subject: "Re: My order" }));
  expect([stranger, sameSubject].map((each) => each.conversationId)).not.toContain(conversationId);
  expect((await operator.conversation()).status).toBe("closed");

  // A relay has rewritten the Message-ID, and the mail program keeps only the newest references.
  const own = sent.references.find((id) => id.startsWith("<porch."));
  const copied = await desk.receive(
    rawMail({ from: "bob@customer.example", inReplyTo: "<relay@ses>", references: [own, "<relay@ses>"] }),
  );
  expect(copied.conversationId).toBe(conversationId);
  expect(await operator.conversation()).toMatchObject({ status: "active", assignedTo: desk.admin.id });
});

test("a bounce marks its reply, and neither it nor an automatic reply reopens, alerts or sets off a rule", async () => {
  await using desk = await startDesk();
  const { operator, conversationId } = await desk.receive(rawMail());
  const sent = await desk.reply(operator, "On Monday");
  await operator.act("resolve");
  const rule = {
    name: "Urgent",
    trigger: { type: "written" },
    conditions: [],
    actions: [{ type: "priority", priority: "urgent" }],
  };
  await desk.admin.ok("POST", "/rules", rule);
  const inbox = await desk.admin.connect();

  const away = await desk.receive(answerTo(sent, { text: "I am away", headers: { "Auto-Submitted": "auto-replied" } }));
  const notice = `This message could not be delivered.\n\n${ADA}\n  550 5.1.1 No such user\n\n------ This is a copy of the message ------\n\nMessage-ID: ${sent.messageId}\n`;
  const bounce = await desk.receive(
    rawMail({ from: "MAILER-DAEMON@mx.example", subject: "Mail delivery failed", text: notice }),
  );
  const stray = await desk.receive(rawMail({ from: "MAILER-DAEMON@mx.example", subject: "Undeliverable" }));

  expect([away, bounce]).toMatchObject(Array(2).fill({ conversationId, automatic: true }));
  expect(await operator.conversation()).toMatchObject({ status: "closed", priority: null, unreadCount: 0 });
  expect((await operator.history())[1].email).toMatchObject({
    status: "failed",
    error: expect.stringContaining("No such user"),
  });
  expect((await stray.operator.conversation()).status).toBe("closed");
  expect((await inbox.drain()).map(({ type }) => type)).not.toContain("conversation:new");
});

test("a blocked contact's mail is kept, and stays out of the queue", async () => {
  await using desk = await startDesk();
  const first = await desk.receive(rawMail({ messageId: "<1@x>" }));
  await desk.admin.ok("PATCH", `/contacts/${(await first.operator.conversation()).contactId}`, { blocked: true });

  await desk.receive(rawMail({ inReplyTo: "<1@x>" }));
  await desk.receive(rawMail());

  const { conversations } = await desk.admin.ok("GET", "/conversations");
  expect(conversations.map(({ status }) => status)).toEqual(["closed", "closed"]);
});

test("HTML is sanitized, remote images are gone, and an inline image names its file", async () => {
  await using desk = await startDesk();
  const html = `<p onclick="x()">Look <b>here</b><script>x()</script> <a href="javascript:x()">now</a></p>
    <img src="https://tracker.example/pixel.gif"><img src="cid:shot" alt="Screenshot"><span data-file="0">fake</span>`;

  const { message } = await desk.receive(
    rawMail({ html, attachments: [{ filename: "shot.png", cid: "shot", content: PNG }] }),
  );

  expect(message.email.html).toContain("<b>here</b>");
  expect(message.email.html).not.toMatch(/script|onclick|tracker|<img/);
  expect([...message.email.html.matchAll(/data-file="(.*?)"/g)].map(([, id]) => id)).toEqual([message.documents[0].id]);
});

test("a mail past a limit is set aside with the cause, once, and the next is taken", async () => {
  await using desk = await startDesk();
  const head = `From: ${ADA}\r\nSubject: Bad\r\n`;
  const nested = Array.from(
    { length: 200 },
    (_, n) => `Content-Type: multipart/mixed; boundary=b${n}x\r\n\r\n--b${n}x\r\n`,
  ).join("");
  const many = `Content-Type: multipart/mixed; boundary=b\r\n\r\n${"--b\r\n\r\nx\r\n".repeat(5000)}--b--`;

  const statuses = [];
  for (const raw of [head + nested, head + nested, head + many, "no mail at all", Buffer.alloc(76 * 2 ** 20, "x")]) {
    statuses.push((await desk.mailbox.post(raw)).status);
  }
  await desk.receive(rawMail({ text: "word ".repeat(30_000) }));

  expect(statuses).toEqual([422, 422, 422, 422, 413]);
  const { mails } = await desk.admin.ok("GET", `${desk.mailbox.path}/set-aside`);
  expect(mails.map(({ cause }) => cause).reverse()).toEqual(
    [/nest|deep/, /parts/, /sender/, /75 MiB/].map((each) => expect.stringMatching(each)),
  );
  expect(await subjectsIn(desk.admin)).toEqual(["My order"]);
});

test("only its own token delivers to a mailbox, and no secret can be read back", async () => {
  await using desk = await startDesk({ smtp: { host: "127.0.0.1", port: 25, user: "help", password: "hunter2" } });
  const { path } = desk.mailbox;
  const operator = await desk.porch.staff();

  expect((await desk.admin.request("POST", `${path}/mail`, await rawMail())).status).toBe(401);
  expect(JSON.stringify(await desk.admin.ok("GET", "/mailboxes"))).not.toMatch(/hunter2|porch_mail_/);
  expect((await operator.ok("GET", path)).mailbox.smtp).toBeNull();
  expect((await operator.request("DELETE", path)).status).toBe(403);
  const moved = await desk.admin.request("PATCH", path, { smtp: { host: "localhost", port: 25, user: "help" } });
  expect(moved.body).toMatchObject({ field: "smtp.password" });

  await desk.admin.ok("POST", `${path}/token`);
  expect((await desk.mailbox.post(rawMail())).status).toBe(401);
});

test("a mail is searched, exported and erased with its contact, original included", async () => {
  await using desk = await startDesk();
  const { operator } = await desk.receive(
    rawMail({ text: "The zeppelin is late\n\nOn Monday, Shop wrote:\n> Quoted words" }),
  );
  await desk.mailbox.post(
    `From: ${ADA}\r\nContent-Type: multipart/mixed; boundary=b\r\n\r\n${"--b\r\n\r\nx\r\n".repeat(5000)}`,
  );
  const contact = `/contacts/${(await operator.conversation()).contactId}`;

  await eventually(async () => expect((await desk.admin.ok("GET", "/search?q=zeppelin")).results).toHaveLength(1));
  const exported = await new Bun.Archive(await desk.admin.ok("GET", `${contact}/export`)).files();
  expect([...exported.keys()]).toContainEqual(expect.stringMatching(/original\.eml$/));
  expect(await [...exported].find(([name]) => name.endsWith("messages-1.json"))[1].text()).toContain("Quoted words");

  await desk.admin.ok("DELETE", contact);
  expect(readdirSync(`${desk.porch.dataDir}/documents`)).toEqual([]);
  for (const table of ["mails", "mail_ids", "mail_threads", "set_aside_mails"]) {
    expect(desk.porch.core.sqlite.query(`select * from ${table}`).all()).toEqual([]);
  }
});

import { expect, test } from "bun:test";
import { notificationFlags } from "../../../src/cli/flags/notifications";
import { linkIn, startMailbox } from "../../support/mailbox";
import { after, leaveAddress, outboxRows, outboxSettled } from "../../support/outbox";
import { startPorch } from "../../support/porch";

test.concurrent("every staff member gets one email about a conversation that nobody has picked up", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch({ ...mailbox.options, publicUrl: "https://shop.example/support" });
  const admin = await porch.staff({ role: "admin" });
  await porch.staff({ organizationId: await porch.createOrganization() });
  const { id, visitor, operator } = await porch.pendingConversation({ subject: "Late order" });
  await visitor.send("Is <b>anyone</b> there?");
  await visitor.delete(await visitor.send("My password"));
  await operator.send({ content: "A note", private: true });
  await after(porch, { seconds: 90 });
  expect(mailbox.emails).toEqual([]);

  await after(porch, { seconds: 30 });
  await visitor.send("Hello?");
  await after(porch, { hours: 1 });

  expect(mailbox.emails.flatMap(({ recipients }) => recipients).sort()).toEqual([admin.email, operator.email]);
  const email = await mailbox.next(admin.email);
  expect(email.subject).toBe("A visitor is waiting on Shop: Late order");
  expect(email.text).toContain("Is <b>anyone</b> there?");
  expect(email.html).toContain("Is &lt;b&gt;anyone&lt;/b&gt; there?");
  expect(email.text + email.html).not.toMatch(/My password|A note/);
  expect(linkIn(email, "inbox")).toBe(`https://shop.example/support/inbox/${id}`);
});

test.concurrent("one that is picked up in time brings no email, until it is put back in the queue", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const { operator } = await porch.pendingConversation();
  await outboxSettled(porch);
  await operator.act("accept");
  await after(porch, { minutes: 2 });
  expect(mailbox.emails).toEqual([]);

  await operator.act("leave");
  await after(porch, { minutes: 2 });
  expect(mailbox.to(operator.email)).toHaveLength(1);
});

test.concurrent("a line break in a name or a subject adds no header and no recipient", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch({ ...mailbox.options, empty: true });
  const extra = "\r\nBcc: other@visitor.example\nX-Extra: 1";
  porch.app = await porch.createApp({ name: `Tienda "ñ"${extra}` });
  const { visitor, operator } = await porch.pendingConversation({ subject: `Help${extra}` });
  await leaveAddress(visitor, "ada@visitor.example", { name: `Ada${extra}` });
  await after(porch, { minutes: 2 });
  await operator.send("Hello");
  await after(porch, { minutes: 2 });

  expect(mailbox.emails.map(({ recipients }) => recipients)).toEqual([[operator.email], ["ada@visitor.example"]]);
  for (const { headers, subject, from } of mailbox.emails) {
    expect([headers.has("bcc"), headers.has("x-extra")]).toEqual([false, false]);
    expect(subject).toContain('Tienda "ñ" Bcc:');
    expect(from.value.map(({ address }) => address)).toEqual(["help@shop.example"]);
  }
  for (const email of [`ada@visitor.example${extra}`, "a@visitor.example, b@visitor.example", "ada"]) {
    await expect(leaveAddress(visitor, email)).rejects.toThrow(/400.*email must be an email address/);
  }
});

test.concurrent("an invite is emailed once the mail server is back, and its link does not stay in the log", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const admin = await porch.staff({ role: "admin" });
  mailbox.refuse = 451;
  const { link } = await admin.ok("POST", "/invites", { email: "new@shop.example", role: "operator" });
  await outboxSettled(porch);
  const log = async () => (await admin.ok("GET", "/email/deliveries")).deliveries;
  expect(await log()).toMatchObject([{ status: "pending", responseStatus: 451, recipient: "new@shop.example" }]);

  mailbox.refuse = undefined;
  await after(porch, { minutes: 1 });
  expect((await mailbox.next("new@shop.example")).text).toContain(link);
  expect(outboxRows(porch)).toMatchObject([{ status: "delivered", text: null }]);

  mailbox.refuse = 550;
  await admin.ok("POST", "/invites", { email: "nobody@shop.example", role: "operator" });
  await outboxSettled(porch);
  expect((await log())[0]).toMatchObject({ status: "failed", attempts: 1, error: expect.stringContaining("550") });
});

test.concurrent("a test email goes to the admin alone, over STARTTLS and with the URL's password, or says why not", async () => {
  await using mailbox = await startMailbox({
    authOptional: false,
    disabledCommands: [],
    onAuth: ({ username, password }, _session, done) =>
      password === "p@ss/word" ? done(null, { user: username }) : done(new Error("Wrong password")),
  });
  const withPassword = (password) => `smtp://porch:${encodeURIComponent(password)}@127.0.0.1:${mailbox.port}`;
  await using porch = await startPorch({
    smtpUrl: withPassword("p@ss/word"),
    mailFrom: "Shop Help <help@shop.example>",
  });
  const admin = await porch.staff({ role: "admin" });

  await admin.ok("POST", "/email/test", { to: "other@visitor.example" });
  expect(mailbox.emails).toMatchObject([{ recipients: [admin.email], from: { value: [{ name: "Shop Help" }] } }]);
  const { email } = await admin.ok("GET", "/email");
  expect(email).toMatchObject({ enabled: true, server: `127.0.0.1:${mailbox.port}`, notifyAfter: 120 });
  const operator = await porch.staff();
  for (const [method, path] of [
    ["POST", "/email/test"],
    ["GET", "/email"],
    ["GET", "/email/deliveries"],
  ]) {
    expect((await operator.request(method, path)).status).toBe(403);
  }

  await porch.restart({ smtpUrl: withPassword("guess") });
  await expect(admin.ok("POST", "/email/test")).rejects.toThrow(/422.*Wrong password/);
  await porch.restart({ smtpUrl: undefined });
  await expect(admin.ok("POST", "/email/test")).rejects.toThrow(/422.*Email is off/);
  expect((await admin.ok("GET", "/email")).email).toMatchObject({ enabled: false, server: null });
});

test.concurrent("a bad SMTP setting is refused at the start, with the cause", async () => {
  const refusal = (flag, value) => notificationFlags[flag].schema.safeParse(value).error?.issues[0].message;
  for (const url of [
    "mail.test",
    "https://mail.test",
    "smtp://",
    "smtp://mail.test:99999",
    "smtp://u:12/x@mail.test",
  ]) {
    expect(refusal("smtpUrl", url)).toContain("such as smtp://");
  }
  for (const from of ["", "Shop", "a@shop.example, b@shop.example", "Shop\r\nBcc: x <a@shop.example>"]) {
    expect(refusal("mailFrom", from)).toContain("must be an email address");
  }
  expect(refusal("notifyAfter", "-1")).toContain("whole number");
  expect([
    refusal("smtpUrl", "SMTPS://u:p@mail.test:465/"),
    refusal("mailFrom", '"Shop, Inc." <a@shop.example>'),
  ]).toEqual([undefined, undefined]);

  await using mailbox = await startMailbox();
  await using porch = await startPorch();
  await expect(porch.restart({ smtpUrl: mailbox.options.smtpUrl })).rejects.toThrow("--mail-from");
});

test.concurrent("an admin gets five test emails at once, and then has to wait", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch({ ...mailbox.options, rateLimits: true });
  const admin = await porch.staff({ role: "admin" });

  const answers = await Promise.all(Array.from({ length: 6 }, () => admin.request("POST", "/email/test")));

  expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 200, 429]);
  expect(mailbox.emails).toHaveLength(5);
  porch.clock.advance({ seconds: 30 });
  await admin.ok("POST", "/email/test");
});

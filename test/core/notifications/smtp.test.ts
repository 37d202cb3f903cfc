import { expect, test } from "bun:test";
import { connect, createServer } from "node:net";
import { startMailbox } from "../../support/mailbox";
import { after, leaveAddress, outboxRows, outboxSettled } from "../../support/outbox";
import { startPorch } from "../../support/porch";

const newest = async (admin) => (await admin.ok("GET", "/email/deliveries")).deliveries[0];
const again = (staff, { id }) => staff.request("POST", `/email/deliveries/${id}/redeliver`);

test("only a refusal of the recipient is final, and the log shows the server's reply", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const admin = await porch.staff({ role: "admin" });
  const replies = [
    ["pending", 553, "5.7.1 <help@shop.example>: Sender address rejected: not owned by user porch"],
    ["pending", 550, "5.1.0 <help@shop.example>: Sender address rejected: User unknown"],
    ["pending", 554, "5.7.1 <a@b.example>: Relay access denied"],
    ["pending", 554, "5.7.1 <a@b.example>: Recipient address rejected: Access denied"],
    ["pending", 504, "5.5.2 <porch>: Helo command rejected: need fully-qualified hostname"],
    ["pending", 530, "5.7.0 Authentication required"],
    ["pending", 550, "relay not permitted for this address"],
    ["pending", 550, "Administrative prohibition"],
    ["pending", 550, "5.4.5 Daily user sending quota exceeded"],
    ["pending", 450, "4.1.1 User unknown"],
    ["failed", 550, "5.1.1 <sender@b.example>: Recipient address rejected: User unknown in relay recipient table"],
    ["failed", 556, "5.1.10 Domain does not accept mail"],
    ["failed", 550, "No such user here"],
  ];
  for (const [index, [status, refuse, reason]] of replies.entries()) {
    Object.assign(mailbox, { refuse, reason });
    await admin.ok("POST", "/invites", { email: `new${index}@shop.example`, role: "operator" });
    await outboxSettled(porch);
    expect(await newest(admin)).toMatchObject({ status, error: expect.stringContaining(reason) });
  }
});

test("an admin sends a failed email again, once, and nobody else can", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const admin = await porch.staff({ role: "admin" });
  const outsider = await porch.staff({ role: "admin", organizationId: await porch.createOrganization() });
  mailbox.refuse = 550;
  const { link } = await admin.ok("POST", "/invites", { email: "new@shop.example", role: "operator" });
  await outboxSettled(porch);
  const failed = await newest(admin);
  mailbox.refuse = undefined;

  expect([(await again(await porch.staff(), failed)).status, (await again(outsider, failed)).status]).toEqual([
    403, 404,
  ]);
  expect((await again(admin, failed)).status).toBe(202);

  expect((await mailbox.next("new@shop.example")).text).toContain(link);
  await outboxSettled(porch);
  expect(outboxRows(porch)).toMatchObject([{ status: "delivered", text: null }]);
  expect((await again(admin, failed)).status).toBe(409);
});

test("a failed email of replies is sent again only while they are still there", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const admin = await porch.staff({ role: "admin" });
  const { visitor, operator } = await porch.activeConversation();
  await leaveAddress(visitor, "ada@visitor.example");
  mailbox.refuse = 550;
  const reply = await operator.send("It ships on Monday");
  await after(porch, { minutes: 2 });
  const failed = await newest(admin);
  mailbox.refuse = undefined;

  await operator.delete(reply);
  expect((await again(admin, failed)).body.message).toContain("out of date");
  await operator.send("It ships on Tuesday");
  await after(porch, { minutes: 2 });
  expect((await mailbox.next("ada@visitor.example")).text).not.toContain("Monday");
});

test.each([
  ["https://chat.shop.example/support", "chat.shop.example"],
  ["http://porch:3000", "shop.example"],
  ["http://192.0.2.1", "shop.example"],
  [undefined, "shop.example"],
])("with the public URL %s, Porch greets the server as %s", async (publicUrl, greeting) => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch({ ...mailbox.options, publicUrl });
  await (await porch.staff({ role: "admin" })).ok("POST", "/email/test");
  expect(mailbox.emails[0].greeting).toBe(greeting);
});

test("a domain that is not ASCII crosses the wire in punycode", async () => {
  await using mailbox = await startMailbox();
  let sent = "";
  await using tap = createServer((client) => {
    client.on("data", (bytes) => (sent += bytes));
    client.pipe(connect(mailbox.port, "127.0.0.1")).pipe(client);
  });
  await new Promise((resolve) => tap.listen(0, "127.0.0.1", resolve));
  const smtpUrl = `smtp://127.0.0.1:${tap.address().port}`;
  await using porch = await startPorch({ smtpUrl, mailFrom: "hilfe@Bücher.example" });

  await (await porch.staff({ role: "admin", email: "ada@münchen.example" })).ok("POST", "/email/test");

  expect(sent).toContain("EHLO xn--bcher-kva.example");
  expect(sent).toContain("MAIL FROM:<hilfe@xn--bcher-kva.example>");
  expect(sent).toContain("RCPT TO:<ada@xn--mnchen-3ya.example>");
  expect(sent).toMatch(/Message-ID:\s+<[\w-]+@xn--bcher-kva\.example>/);
});

test.each([
  ["smtps", false, "with smtp://"],
  ["smtp", true, "with smtps://"],
])("%s:// on the other kind of port is named as the cause", async (scheme, secure, advice) => {
  await using mailbox = await startMailbox({ secure });
  const smtpUrl = `${scheme}://127.0.0.1:${mailbox.port}?greetingTimeout=300`;
  await using porch = await startPorch({ ...mailbox.options, smtpUrl });
  await expect((await porch.staff({ role: "admin" })).ok("POST", "/email/test")).rejects.toThrow(advice);
});

import { expect, test } from "bun:test";
import { expectAccessible } from "../support/browser";
import { startDovecot } from "../support/dovecot";
import { eventually } from "../support/eventually";
import { openInbox } from "../support/inbox";
import { ADA, HELP, rawMail, startDesk, subjectsIn } from "../support/mail";
import { startMailbox } from "../support/mailbox";
import { startPorch } from "../support/porch";
import { box, button, expectHistory, log } from "./inbox/screen";
import { dialog, submit } from "./settings/screen";

const PICTURE = `${import.meta.dir}/../../src/web/service-worker/icon-192.png`;

test("a mail shows its new text and its own picture, folds its quote, and loads and runs nothing else", async () => {
  await using desk = await startDesk();
  const asked = [];
  using tracker = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: ({ url }) => new Response(`${asked.push(url)}`) });
  const { conversationId } = await desk.receive(
    rawMail({
      html: `<p>It came <b>torn</b>.</p><img src="cid:bag"><img src="${tracker.url}" onerror="document.title='ran'">
        <div class="gmail_quote">On Mon, 3 Aug 2026 at 09:12, Shop &lt;${HELP}&gt; wrote:<blockquote>It has shipped.</blockquote></div>`,
      attachments: [
        { filename: "bag.png", cid: "bag", path: PICTURE },
        { filename: "invoice.txt", content: "12 euros" },
      ],
    }),
  );
  await using page = await openInbox(desk.porch, desk.admin, `/inbox/${conversationId}`);

  await log(page).getByText("invoice.txt").waitFor();
  await eventually(async () =>
    expect(await page.getByAltText("bag.png").evaluate((img) => img.naturalWidth)).toBe(192),
  );
  expect(await page.getByText("It has shipped.").isVisible()).toBe(false);
  await page.getByText("Quoted text").click();
  await page.getByText("It has shipped.").waitFor();
  expect(asked).toEqual([]);
  expect(await page.title()).not.toBe("ran");
  await expectAccessible(page);
});

test("Enter does not send an email, and the reply goes to those who are shown, with the signature", async () => {
  await using desk = await startDesk({ signature: "The Shop" });
  const { conversationId, operator } = await desk.receive(rawMail({ cc: "charles@customer.example" }));
  await using page = await openInbox(desk.porch, desk.admin, `/inbox/${conversationId}`);

  await eventually(async () => expect(await box(page, "Cc").inputValue()).toBe("charles@customer.example"));
  await box(page, "Cc").fill("Mary <mary@customer.example>");
  await box(page).click();
  await page.keyboard.type("Hello\nIt is on its way.");
  await expectHistory(operator, ["Where is it?"]);
  await button(page, "Send email").click();
  await page.getByText("Waiting to be sent").waitFor();
  desk.porch.clock.advance({ seconds: 6 });

  const email = await desk.smtp.next(ADA);
  expect(email.cc.text).toBe("mary@customer.example");
  expect(email.text).toMatch(/^Hello\s+It is on its way\.[\s-]+The Shop/);
  await log(page).getByText("Sent", { exact: true }).waitFor();
});

test("staff write first from a contact's page", async () => {
  await using desk = await startDesk();
  const { contact } = await desk.admin.ok("POST", "/contacts", { name: "Ada", email: ADA });
  await using page = await openInbox(desk.porch, desk.admin, `/contacts/${contact.id}`);

  await button(page, "Write an email").click();
  await submit(dialog(page), { Subject: "Your refund" }, "Continue");
  await eventually(async () => expect(await box(page, "To").inputValue()).toBe(ADA));
  await box(page).fill("It was paid today.");
  await button(page, "Send email").click();
  await page.getByText("Waiting to be sent").waitFor();
  desk.porch.clock.advance({ seconds: 6 });

  expect((await desk.smtp.next(ADA)).subject).toBe("Your refund");
});

test("the mailbox form names a wrong password, then passes the round trip, and mail arrives", async () => {
  await using dovecot = await startDovecot();
  await using smtp = await startMailbox({ allowInsecureAuth: true, onAuth: (_, __, done) => done(null, { user: 1 }) });
  smtp.forward = (raw) => dovecot.append(raw);
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  await using page = await openInbox(porch, admin, "/settings/mailboxes/new");

  for (const [name, port, label] of [
    ["IMAP server", dovecot.imap.port, "TLS"],
    ["SMTP server", smtp.port, "STARTTLS"],
  ]) {
    const server = page.getByRole("group", { name });
    await server.getByRole("textbox").fill("127.0.0.1");
    await server.getByLabel("Port").fill(`${port}`);
    await server.getByLabel("Encryption").selectOption({ label });
  }
  await submit(page, { Address: HELP, Password: "wrong" }, "Save and test");
  const results = page.getByRole("list", { name: "Test results" });
  await results.getByText(/password/).waitFor();
  await expectAccessible(page);

  await submit(page, { Password: dovecot.imap.password }, "Save and test");
  await eventually(async () => expect(await results.getByText("Works").count()).toBe(3));
  await dovecot.append(await rawMail());
  await eventually(async () => expect(await subjectsIn(admin)).toEqual(["My order"]));
});

test("the server's own email is set up and tested in Settings, with no restart", async () => {
  await using smtp = await startMailbox();
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin", email: "maya@shop.example" });
  await using page = await openInbox(porch, admin, "/settings/email");

  await box(page, "SMTP server").fill("127.0.0.1");
  await submit(page, { Port: `${smtp.port}`, Sender: HELP }, "Save");
  await page.getByRole("button", { name: /test/i }).click();

  expect((await smtp.next("maya@shop.example")).from.value[0].address).toBe(HELP);
  expect(await box(page, "SMTP server").inputValue()).toBe("127.0.0.1");
});

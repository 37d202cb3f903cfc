import { expect, test } from "bun:test";
import { Webhook } from "standardwebhooks";
import { expectAccessible } from "../support/browser";
import { openInbox } from "../support/inbox";
import { startMailbox } from "../support/mailbox";
import { startPorch } from "../support/porch";
import { startReceiver } from "../support/receiver";

test("an admin adds a webhook, reads its log, redelivers and deletes it", async () => {
  using receiver = startReceiver();
  await using porch = await startPorch({ allowPrivateWebhooks: true });
  await using page = await openInbox(porch, await porch.staff({ role: "admin" }), "/settings/webhooks");
  await page.getByRole("button", { name: "New webhook" }).click();
  await page.getByLabel("URL").fill(receiver.url.replace("http", "ftp"));
  await page.getByRole("checkbox", { name: "conversation:new" }).uncheck();
  await page.getByRole("button", { name: "Add webhook" }).click();
  await page.getByRole("alert").getByText("must be an address").waitFor();
  await expectAccessible(page);
  await page.getByLabel("URL").fill(receiver.url);
  await page.getByRole("button", { name: "Add webhook" }).click();
  const secret = await page.getByRole("figure", { name: "signing secret" }).textContent();
  await page.getByRole("button", { name: "Done" }).click();

  await (await porch.pendingConversation()).visitor.send("Hello there");
  await receiver.nth(1);
  await page.getByRole("link", { name: receiver.url }).click();
  await page.getByText("Delivered").waitFor();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Show the body" }).click();
  await page.getByRole("dialog").getByText("Hello there").waitFor();
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Redeliver" }).click();
  const { text, headers } = await receiver.nth(2);
  expect(new Webhook(secret).verify(text, headers).payload.content).toBe("Hello there");

  await page.getByRole("button", { name: "Delete this webhook" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await page.getByText("No webhooks yet").waitFor();
});

test("settings says what is off without SMTP, and with it sends a test email", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  await using page = await openInbox(porch, admin, "/settings/email");
  await page.getByText("Email is off").waitFor();
  expect(await page.getByText("Off", { exact: true }).count()).toBe(3);

  await porch.restart(mailbox.options);
  await page.reload();
  mailbox.refuse = 550;
  await page.getByRole("button", { name: "Send a test email" }).click();
  await page.getByRole("alert").getByText("Mailbox unavailable").waitFor();
  mailbox.refuse = undefined;
  await page.getByRole("button", { name: "Send a test email" }).click();
  await page.getByText("The server took the test email").waitFor();
  expect(mailbox.to(admin.email)).toHaveLength(1);

  mailbox.refuse = 550;
  await admin.ok("POST", "/invites", { email: "new@shop.example", role: "operator" });
  await page.getByText("Failed", { exact: true }).waitFor();
  await expectAccessible(page);
  mailbox.refuse = undefined;
  await page.getByRole("button", { name: "Send again" }).click();
  await page.getByText("Delivered").waitFor();
  expect(mailbox.to("new@shop.example")).toHaveLength(1);
});

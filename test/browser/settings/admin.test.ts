import { expect, test } from "bun:test";
import { expectAccessible, newPage } from "../../support/browser";
import { openInbox } from "../../support/inbox";
import { PASSWORD, startPorch } from "../../support/porch";
import { button, confirm, dialog, heading, shown, submit } from "./screen";

const MARKUP = "<img src=x onerror=alert(1)>";

test("an admin adds an application, changes it, manages its keys and deletes it", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const stored = async () => (await admin.ok("GET", "/applications")).applications[1];
  await using page = await openInbox(porch, admin, "/settings/applications");
  await page.getByRole("link", { name: "Shop" }).waitFor();
  await expectAccessible(page);
  await button(page, "New application").click();
  await submit(dialog(page), { Name: MARKUP }, "Add application");
  await heading(page, MARKUP).waitFor();
  const { id } = await stored();
  expect(await shown(page, "script tag")).toContain(id);
  await page.getByText("there are none yet").waitFor();

  await page.getByRole("tab", { name: "General" }).click();
  await page.getByLabel("Work with @deliverychat/sdk").check();
  await page.getByText("anyone who learns a conversation's id").waitFor();
  await submit(page, { "Allowed origins": "ftp://blog.example" }, "Save");
  await page.getByRole("alert").getByText("ftp://blog.example").waitFor();
  await expectAccessible(page);
  await submit(page, { "Allowed origins": "Blog.example, *.blog.example\r\nlocalhost:8080/index.html\n" }, "Save");
  await page.getByText("Application saved").waitFor();
  expect(await stored()).toMatchObject({
    sdkCompat: true,
    origins: ["https://blog.example", "https://*.blog.example", "http://localhost:8080"],
  });

  await page.getByRole("tab", { name: "Keys" }).click();
  await button(page, "New key").click();
  await page.getByLabel("Kind").selectOption("test");
  await button(page, "Make key").click();
  const apiKey = await shown(page, "API key");
  const visitor = porch.visitor({ appId: id, apiKey, origin: "http://localhost:5173" });
  await visitor.start();
  await button(page, "Done").click();
  await confirm(page, "Revoke", `dk_test_…${apiKey.slice(-4)}`);
  expect((await visitor.request("GET", "/conversations")).status).toBe(401);
  await button(page, "Show").click();
  const secret = await shown(page, "identity secret");
  await confirm(page, "Replace", "the identity secret");
  expect(await shown(page, "identity secret")).not.toBe(secret);
  await expectAccessible(page);

  await page.getByRole("tab", { name: "General" }).click();
  await confirm(page, "Delete", MARKUP);
  await heading(page, "Applications").waitFor();
  expect(await stored()).toBeUndefined();
});

test("a colleague joins by an invite's link, is made an admin, and is signed out when removed", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin", name: "Ada" });
  await using page = await openInbox(porch, admin, "/settings", { phone: true });
  await page.getByRole("link", { name: "Staff" }).waitFor();
  await expectAccessible(page);
  await page.getByRole("link", { name: "Staff" }).click();
  await page.getByText("Only admin").waitFor();
  await button(page, "Invite").click();
  await page.getByText("This server sends no email").waitFor();
  await expectAccessible(page);
  await submit(dialog(page), { Email: "grace@shop.example" }, "Make link");
  const link = await shown(page, "invite link");
  await button(page, "Done").click();
  await page.getByRole("list", { name: "Invites" }).getByText("grace@shop.example").waitFor();

  await using hers = await newPage();
  await hers.goto(link);
  await hers.getByText("Ada invited you as an operator").waitFor();
  await expectAccessible(hers);
  await submit(hers, { "Your name": MARKUP, Password: PASSWORD }, "Join");
  await hers.waitForURL(/\/inbox/);

  await page.reload();
  await page.getByLabel(`Role of ${MARKUP}`).selectOption("admin");
  await page.getByText(`${MARKUP} is now an admin`).waitFor();
  await expectAccessible(page);
  await confirm(page, "Remove", MARKUP);

  await heading(hers, "Sign in to Porch").waitFor();
  await hers.goto(link);
  await heading(hers, "This link does not work").waitFor();
  await expectAccessible(hers);
});

import { expect, test } from "bun:test";
import ar from "../../src/i18n/ar.json";
import de from "../../src/i18n/de.json";
import { expectAccessible, newPage } from "../support/browser";
import { openInbox, signedInPage } from "../support/inbox";
import { startPorch } from "../support/porch";
import { button, expectHistory, log, visitorWrites, write } from "./inbox/screen";

test("an Arabic browser gets a mirrored inbox, loads no other language, and can answer", async () => {
  await using porch = await startPorch();
  const visitor = await visitorWrites(porch, "Hello");
  await using page = await signedInPage(porch, await porch.staff(), { locale: "ar" });
  const loaded = [];
  page.on("response", (response) => loaded.push(response.text().catch(() => "")));
  await page.goto(`${porch.url}/inbox/${visitor.conversationId}`);

  await write(page, "أهلًا", ar.Reply);
  await expectHistory(visitor, ["Hello", "أهلًا"]);
  const queue = await page.getByRole("list", { name: ar.Conversations }).boundingBox();
  const messages = await page.getByRole("log", { name: ar.Messages }).boundingBox();
  expect(queue.x).toBeGreaterThan(messages.x);
  expect(await log(page).count()).toBe(0);
  expect((await Promise.all(loaded)).join()).not.toContain(de["Canned replies"]);
  await expectAccessible(page);
});

test("a language chosen in the profile wins over the browser's, also for refusals, while the API stays English", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  await using page = await openInbox(porch, admin, "/settings/profile");

  const dialogs = [];
  page.on("dialog", (dialog) => dialogs.push(dialog.type()) && dialog.accept());
  await page.getByLabel("Language").selectOption("de");
  await button(page, "Save").click();
  await page.getByRole("heading", { name: de.Profile, exact: true }).waitFor();
  expect(dialogs).toEqual([]);

  const { label } = await admin.ok("POST", "/labels", { name: "Billing", color: "#2563eb" });
  const { body } = await admin.request("POST", "/labels", { name: label.name, color: label.color });
  await page.goto(`${porch.url}/settings/labels`);
  await button(page, de["New label"]).first().click();
  await page.keyboard.type(`${label.name}\n`);
  const refusal = await page.getByRole("dialog").getByRole("alert").textContent();
  expect(body.message).toMatch(/already/);
  expect(refusal).toMatch(/schon|bereits/);
});

test("the pages behind emailed links are in the browser's language", async () => {
  await using porch = await startPorch();
  await using page = await newPage({ locale: "de-AT" });

  await page.goto(`${porch.url}/continue/none`);

  expect(await page.title()).toBe(de["This link has expired"]);
});

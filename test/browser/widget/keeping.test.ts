import { expect, test } from "bun:test";
import { expectAccessible } from "../../support/browser";
import { eventually } from "../../support/eventually";
import { button, input, openChat, startShop, write } from "./shop";

test("a reply to a closed chat shows beside the launcher and marks the tab's title", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  await shop.startChat(page);
  await button(page, "Close chat").click();

  await shop.operator.send("It ships on Monday");

  await eventually(async () => expect(await page.title()).toBe("(1) Shop"));
  await page.getByRole("button", { name: /It ships on Monday/ }).click();
  await input(page).waitFor();
  await eventually(async () => expect(await page.title()).toBe("Shop"));
});

test("the site can hide the launcher and show it again, before and after the chat has loaded", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();

  for (let round = 0; round < 2; round++) {
    await button(page, "Open chat").waitFor();
    await page.evaluate(() => Porch.hide());
    await button(page, "Open chat").waitFor({ state: "hidden" });
    await page.evaluate(() => Porch.show());
    await openChat(page);
    await button(page, "Close chat").click();
  }
  expect(await button(page, "Open chat").count()).toBe(1);
});

test("an application's questions come before the chat, and staff get the answers", async () => {
  await using shop = await startShop();
  const path = `/applications/${shop.porch.app.appId}/appearance`;
  const form = { name: true, email: true, fields: [{ label: "Order number", required: true }] };
  await shop.operator.ok("PUT", path, { color: "#0f766e", title: null, greeting: null, position: "right", form });
  await using page = await shop.visit();
  await openChat(page);

  await page.getByLabel("Name").fill("Ada");
  await page.getByLabel("Email address").first().waitFor({ state: "attached" });
  await page.getByRole("textbox", { name: "Email address" }).fill("ada@example.com");
  await page.getByLabel("Order number").fill("20417");
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  await write(page, "Hello");

  await shop.received(["Hello"]);
  const { visitor } = await shop.operator.conversation();
  expect(visitor).toMatchObject({ name: "Ada", email: "ada@example.com", metadata: { "Order number": "20417" } });
});

test("after two minutes without an answer it asks for an address, although staff are online", async () => {
  await using shop = await startShop();
  await shop.operator.connect();
  await using page = await shop.visit();
  await shop.startChat(page);
  const field = page.getByRole("textbox", { name: "Email address" });
  expect(await field.count()).toBe(0);

  shop.porch.clock.advance({ minutes: 3 });
  await page.reload();

  await field.waitFor();
});

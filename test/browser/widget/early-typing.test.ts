import { expect, test } from "bun:test";
import { button, expectShown, input, startShop } from "./shop";

const html = (tag) => `<script>heard = []; addEventListener("keydown", (e) => heard.push(e.key))</script>${tag}`;

/** Opens the chat by keyboard, and holds its script back until `keys` are pressed. */
async function pressWhileLoading(shop, keys) {
  const loaded = Promise.withResolvers();
  async function prepare(page) {
    // The keys are kept for a few seconds only, which a busy machine could use up.
    await page.clock.setFixedTime(Date.now());
    await page.route(/chat\.js/, (route) => loaded.promise.then(() => route.continue()));
  }
  const page = await shop.visit({ prepare });
  await button(page, "Open chat").press("Enter");
  for (const key of keys) await page.keyboard.press(key);
  loaded.resolve();
  await button(page, "Close chat").first().waitFor();
  return page;
}

test("what is typed while the chat loads has the effect that it has afterwards", async () => {
  await using shop = await startShop({ html });
  const first = ["Enter", ..."Onw", "Backspace", "e", "Shift+Enter", ..."Two", "Enter"];
  await using page = await pressWhileLoading(shop, [...first, "Backspace", ..."a b", "Enter", ..."Thr"]);
  await page.keyboard.type("ee");

  await shop.received(["One\nTwo", "a b"]);
  await expectShown(page, ["One\nTwo", "a b"]);
  expect(await input(page).inputValue()).toBe("Three");
  expect(await page.evaluate(() => heard.filter((key) => key !== "Shift"))).toEqual([]);
});

test("what is typed while the chat loads waits for the application's questions", async () => {
  await using shop = await startShop({ html });
  const form = { name: true, email: false, fields: [] };
  const appearance = { color: "#0f766e", title: null, greeting: null, position: "right", form };
  await shop.operator.ok("PUT", `/applications/${shop.porch.app.appId}/appearance`, appearance);
  await using page = await pressWhileLoading(shop, [..."Hi", "Enter"]);

  await page.getByRole("textbox", { name: "Name" }).fill("Ada");
  expect(await shop.conversations()).toEqual([]);
  await page.keyboard.press("Enter");
  await input(page).press("Enter");
  await shop.received(["Hi"]);
});

import { expect, test } from "bun:test";
import { createHmac } from "node:crypto";
import { newPage } from "../../support/browser";
import { eventually } from "../../support/eventually";
import { button, expectShown, input, startShop, write } from "./shop";

function signed({ porch }, externalId) {
  const { identitySecret } = porch.core.directory.application(porch.app.appId);
  return { externalId, hmac: createHmac("sha256", identitySecret).update(externalId).digest("hex") };
}

test("calls queued before the script loads are made in order, and listeners hear what happens", async () => {
  const html = (tag, shop) => `<script>
    heard = [];
    window.Porch = window.Porch || [];
    for (const name of ["open", "close", "message", "unread", "resolved"]) {
      Porch.push(["on", name, (event) => heard.push([name, event?.text ?? event?.count])]);
    }
    Porch.push(["misspelt"], ["open"]);
    Porch.push(["identify", { name: "Ada", metadata: { plan: "pro" }, ...${JSON.stringify(signed(shop, "u1"))} }]);
  </script>${tag}`;
  await using shop = await startShop({ html });
  await using page = await shop.visit();

  await write(page, "Hello");
  await shop.received(["Hello"]);
  const { visitor, lastMessage } = await shop.operator.conversation();
  expect(visitor).toMatchObject({ name: "Ada", externalId: "u1", verified: true, metadata: { plan: "pro" } });
  expect(lastMessage.senderName).toBe("Ada");

  await page.evaluate(() => Porch.push(["close"]));
  await shop.operator.send("Hi Ada");
  await button(page, "Open chat. Unread messages: 1").waitFor();
  await shop.operator.act("resolve");

  const expected = [["open"], ["close"], ["unread", 1], ["message", "Hi Ada"], ["resolved"]];
  await eventually(async () => expect(await page.evaluate(() => heard)).toEqual(expected));
});

test("the manual's calls work both before and after the script has loaded", async () => {
  const manual = await Bun.file(`${import.meta.dir}/../../../docs/widget.md`).text();
  const example = manual.match(/```html\n(<script>[^`]+)```/)[1];
  await using shop = await startShop({ html: (tag) => example + tag });
  const slow = Promise.withResolvers();
  await using page = await newPage();
  await page.route(/widget\.js/, (route) => slow.promise.then(() => route.continue()));
  await page.goto(shop.url, { waitUntil: "domcontentloaded" });

  await button(page, "Ask us").click();
  slow.resolve();
  await button(page, "Close chat").click();
  await button(page, "Ask us").click();
  await write(page, "Hello");

  await shop.received(["Hello"]);
  expect((await shop.operator.conversation()).visitor).toMatchObject({ name: "Ada", email: "ada@example.com" });
});

test("a wrong hmac and details that cannot be JSON are reported to the page, and the visitor can still chat", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  await page.evaluate(
    (identity) => {
      Porch.on("error", ({ message }) => Object.assign(document, { title: message }));
      Porch.identify(identity);
    },
    { ...signed(shop, "u1"), externalId: "u2", name: "Not Ada" },
  );
  const circular = page.evaluate(() => Porch.identify({ metadata: { window } }));
  expect(await circular.catch(String)).toContain("circular");

  await shop.startChat(page);

  expect(await page.title()).toStartWith("hmac is not");
  expect((await shop.operator.conversation()).visitor).toMatchObject({ name: null, verified: false });
});

test("each kind of logout leaves the next person nothing of the last, in any tab", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  const other = await page.context().newPage();
  await other.goto(shop.url);
  const logouts = [() => Porch.reset(), () => Porch.identify({ externalId: "u2" })];

  for (const [index, logOut] of logouts.entries()) {
    await page.evaluate(() => Porch.identify({ externalId: "u1", name: "Ada" }));
    await shop.startChat(page, `Secret ${index}`);
    await input(page).fill("My draft");
    await expectShown(other, [`Secret ${index}`]);

    await page.evaluate(logOut);

    for (const tab of [page, other]) await expectShown(tab, []);
    await eventually(async () => expect(await page.evaluate(() => Object.keys(localStorage))).toEqual([]));
    expect(await page.locator(".composer textarea").inputValue()).toBe("");
  }
  await shop.startChat(page, "Someone new");
  const visitors = (await shop.conversations()).map(({ visitor }) => visitor);
  expect(visitors.map(({ name }) => name)).toEqual([null, "Ada", "Ada"]);
  expect(new Set(visitors.map(({ id }) => id)).size).toBe(3);

  // The Back button restores a frozen page, which no storage event has told of the logout.
  await other.close();
  await page.evaluate(() => {
    localStorage.clear();
    dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true }));
  });
  await expectShown(page, []);
});

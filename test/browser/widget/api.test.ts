import { expect, test } from "bun:test";
import { createHmac } from "node:crypto";
import { newPage } from "../../support/browser";
import { eventually } from "../../support/eventually";
import { button, expectShown, input, openChat, startShop, write } from "./shop";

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

test.each([
  ["reset", () => Porch.reset()],
  ["identifying someone else", () => Porch.identify({ externalId: "u2" })],
])("%s leaves the next person nothing of the last, in any tab", async (_, logOut) => {
  await using shop = await startShop();
  await using page = await shop.visit();
  await page.evaluate(() => Porch.identify({ externalId: "u1", name: "Ada" }));
  await shop.startChat(page, "My secret");
  await input(page).fill("My draft");
  const other = await page.context().newPage();
  await other.goto(shop.url);
  await expectShown(other, ["My secret"]);

  await page.evaluate(logOut);

  for (const tab of [page, other]) await expectShown(tab, []);
  await eventually(async () => expect(await page.evaluate(() => Object.keys(localStorage))).toEqual([]));
  await openChat(page);
  expect(await input(page).inputValue()).toBe("");
  await write(page, "Someone new");
  await shop.received(["Someone new"]);
  const [second, first] = await shop.conversations();
  expect(second.visitor.id).not.toBe(first.visitor.id);
  expect(second.visitor.name).toBeNull();
});

test("a page that the Back button restores after a logout shows nothing of the last person", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  await shop.startChat(page, "My secret");

  // As with a frozen page, no storage event tells this one of the change.
  await page.evaluate(() => {
    localStorage.clear();
    dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true }));
  });

  await expectShown(page, []);
  await button(page, "Open chat").waitFor();
});

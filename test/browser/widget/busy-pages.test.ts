import { expect, test } from "bun:test";
import { eventually } from "../../support/eventually";
import { button, input, openChat, said, startShop } from "./shop";

const MODALS = {
  native() {
    box.showModal();
  },
  "in a shadow root"() {
    document.querySelector("main").attachShadow({ mode: "open" }).append(box);
    box.showModal();
  },
  "with the rest inert"() {
    box.show();
    for (const child of document.documentElement.children) child.inert = child !== document.body;
  },
  "with a focus trap"() {
    box.show();
    const pullBack = (node) => box.contains(node) || box.firstChild.focus();
    document.addEventListener("focusin", ({ target }) => pullBack(target), true);
    document.addEventListener("focusout", ({ relatedTarget }) => relatedTarget && pullBack(relatedTarget));
  },
  "that swallows clicks outside it"() {
    box.ariaModal = "true";
    box.show();
    const swallow = (event) => box.contains(event.target) || event.preventDefault() || event.stopPropagation();
    for (const type of ["mousedown", "click"]) document.addEventListener(type, swallow, true);
  },
};

test("the visitor can type over every kind of modal, which stays open", async () => {
  const html = (tag) => `<dialog id="box" style="scale: 0.9; overflow: hidden"><input></dialog>
    <script>const box = document.getElementById("box"); Porch = []</script>${tag}`;
  await using shop = await startShop({ html });
  await using page = await shop.visit();
  const sent = [];

  for (const [kind, showModal] of Object.entries(MODALS)) {
    await page.reload();
    await button(page, "Open chat").waitFor();
    await page.evaluate(`({ ${showModal} })[${JSON.stringify(kind)}](); Porch.open()`);
    await page.keyboard.type(kind);
    await button(page, "Send").click();
    sent.push(kind);
    await shop.received(sent);
    expect(await page.locator(".panel").boundingBox()).toMatchObject({ x: 956, width: 384 });
    await page.keyboard.press("Escape");
    expect(await page.evaluate("box.open")).toBe(true);
  }

  await page.reload();
  await openChat(page);
  for (const change of ["box.showModal()", "box.close()", "box.showModal()", "box.remove()"]) {
    await page.evaluate(change);
    await input(page).click();
    await page.keyboard.type("x");
  }
  expect(await input(page).inputValue()).toBe("xxxx");
}, 90_000);

test("on a phone the chat scrolls though the page takes the wheel and touch, and Back closes it", async () => {
  const html = (tag) => `<script>
    for (const type of ["wheel", "touchmove"]) {
      addEventListener(type, (event) => event.preventDefault(), { passive: false, capture: location.search !== "" });
    }
  </script>${tag}`;
  await using shop = await startShop({ html });
  await using page = await shop.visit({ phone: true });
  await shop.startChat(page);
  for (let count = 1; count <= 40; count++) await shop.operator.send(`Reply ${count}`);
  const devTools = await page.context().newCDPSession(page);
  const touch = (type, y) => devTools.send("Input.dispatchTouchEvent", { type, touchPoints: y ? [{ x: 200, y }] : [] });
  const swipe = async () => {
    await touch("touchStart", 300);
    for (const y of [340, 380, 420]) await touch("touchMove", y);
    await touch("touchEnd");
  };
  const top = () => page.locator(".timeline").evaluate((node) => node.scrollTop);
  await button(page, "Close chat").click();
  await eventually(async () => expect(await page.evaluate(() => history.state)).toBeNull());

  for (const url of [shop.url, `${shop.url}?capture`]) {
    await page.goto(url);
    await openChat(page);
    await said(page, "Reply 40").hover();
    for (const scroll of [() => page.mouse.wheel(0, -100), swipe]) {
      const before = await top();
      await scroll();
      await eventually(async () => expect(await top()).toBeLessThan(before - 50));
    }
    await page.evaluate(() => history.back());
    await button(page, "Open chat").waitFor();
    expect(page.url()).toBe(url);
  }
}, 90_000);

test("the widget follows the page's language, and keeps what is being written", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  const speak = (lang) => page.evaluate((tag) => document.documentElement.setAttribute("lang", tag), lang);
  await speak("pt");
  await button(page, "Abrir o chat").click();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("a") });
  await page.keyboard.type("Hel");

  await speak("en");
  await input(page).waitFor();
  await page.keyboard.type("lo\n");

  await shop.received(["Hello"]);
  expect((await shop.operator.history())[0].documents).toMatchObject([{ name: "a", extension: "txt" }]);
});

import { expect, test } from "bun:test";
import { expectAccessible } from "../../support/browser";
import { eventually } from "../../support/eventually";
import { paragraph, rich, text } from "../../support/lexical";
import { button, expectShown, input, openChat, said, socketSynced, startShop, write } from "./shop";

const PICTURE = {
  name: "me.gif",
  mimeType: "image/gif",
  buffer: Buffer.from("R0lGODlhAQABAAAAACwAAAAAAQABAAACAkQBADs=", "base64"),
};

async function looks(page) {
  await page.mouse.move(0, 0);
  return page.getByRole("dialog").evaluate((panel) =>
    [panel, ...panel.querySelectorAll("*")].map((node) => {
      const { color, backgroundColor, font, direction, letterSpacing, visibility } = getComputedStyle(node);
      return [
        color,
        backgroundColor,
        font,
        direction,
        letterSpacing,
        visibility,
        node.getBoundingClientRect().toJSON(),
      ];
    }),
  );
}

test("until the visitor writes, nothing is stored, no visitor is made and no socket opens", async () => {
  const html = (tag) => `<script>Porch = [["identify", { name: "Ada" }]]</script>${tag}`;
  await using shop = await startShop({ html });
  const requests = [];
  const prepare = (page) => {
    page.on(
      "request",
      (request) => request.url().startsWith(`${shop.porch.url}/`) && requests.push(new URL(request.url()).pathname),
    );
    page.on("websocket", () => requests.push("socket"));
  };
  await using page = await shop.visit({ prepare });
  await button(page, "Open chat").waitFor();
  const loaded = ["/widget.js", `/api/v1/widget/settings/${shop.porch.app.appId}`];
  expect(requests).toEqual(loaded);

  await openChat(page);
  await page.getByText("We’re away right now").waitFor();

  expect([...new Set(requests)]).toEqual([...loaded, "/widget/chat.js"]);
  expect(await page.context().storageState({ indexedDB: true })).toEqual({ cookies: [], origins: [] });
  expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
  expect(shop.porch.core.db.$client.query("select * from visitors").all()).toEqual([]);
});

test("the page's styles do not reach the widget, nor the widget's the page", async () => {
  await using shop = await startShop({ html: (tag) => `<button class="launcher">Ours</button>${tag}` });
  await using page = await shop.visit();
  await openChat(page);
  const before = await looks(page);
  expect(await button(page, "Ours").evaluate((node) => getComputedStyle(node).position)).toBe("static");

  await page.addStyleTag({
    content: `* { color: red !important; font: 40px serif !important; letter-spacing: 9px !important; direction: rtl; --accent: red }
      html > * { display: none !important; transform: scale(2) !important; visibility: hidden !important }`,
  });

  expect(await looks(page)).toEqual(before);
});

test("under a strict Content-Security-Policy with the manual's directives it looks and works the same", async () => {
  const manual = await Bun.file(`${import.meta.dir}/../../../docs/widget.md`).text();
  const directives = manual.match(/```csp\n([^`]+)```/)[1].replaceAll("\n", " ");
  const headers = (porch) => ({
    "Content-Security-Policy": `default-src 'none'; require-trusted-types-for 'script'; ${directives}`
      .replaceAll("https://chat.example.com", porch.url)
      .replaceAll("wss://chat.example.com", porch.url.replace("http", "ws"))
      .replace("img-src", "img-src 'self'"),
  });
  let isStrict = false;
  await using shop = await startShop({ headers: (porch) => isStrict && headers(porch) });
  await using page = await shop.visit();
  await openChat(page);
  const lenient = await looks(page);
  isStrict = true;
  await page.reload();
  await openChat(page);
  expect(await looks(page)).toEqual(lenient);

  const synced = socketSynced(page);
  await page.locator("input[type=file]").setInputFiles(PICTURE);
  await write(page, "Hello");
  await synced;
  await shop.received(["Hello"]);
  await shop.operator.send(rich(paragraph(text("Bold", 1))));
  await page.locator("b", { hasText: "Bold" }).waitFor();
  await page.getByAltText("me.gif").waitFor();
});

test("there is exactly one widget, with its state, when the script comes twice or the page is replaced", async () => {
  await using shop = await startShop({ html: (tag) => tag + tag });
  await using page = await shop.visit();
  await shop.startChat(page);
  await input(page).fill("Half a thought");

  await page.evaluate(() => {
    const { src, dataset } = document.querySelector("script");
    const again = Object.assign(document.createElement("script"), { src });
    again.dataset.appId = dataset.appId;
    document.body = document.createElement("body");
    document.body.append(again);
    return new Promise((resolve) => again.addEventListener("load", resolve));
  });
  await page.evaluate(() => document.documentElement.replaceChildren(document.head, document.body));
  await page.evaluate(() => document.documentElement.replaceWith(document.documentElement.cloneNode(true)));

  await shop.operator.send("Still here");
  await expectShown(page, ["Hello", "Still here"]);
  expect(await page.locator("porch-chat").count()).toBe(1);
  expect(await input(page).inputValue()).toBe("Half a thought");
});

test("it works on a plain-http page with storage blocked", async () => {
  await using shop = await startShop();
  const blockStorage = () => {
    const get = () => {
      throw new DOMException("Access is denied for this document.", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  };
  const url = shop.url.replace("127.0.0.1", "shop.test");
  await using page = await shop.visit({ url, prepare: (blank) => blank.addInitScript(blockStorage) });
  expect(await page.evaluate(() => isSecureContext)).toBe(false);

  await shop.startChat(page);
  await shop.operator.send("Hi");
  await write(page, "Good");

  await shop.received(["Hello", "Hi", "Good"]);
  await expectShown(page, ["Hello", "Hi", "Good"]);
});

test("a page whose origin is not allowed shows no chat, and its console says why", async () => {
  await using shop = await startShop();
  const errors = [];
  const prepare = (page) => page.on("console", (message) => errors.push(message.text()));
  await using page = await shop.visit({ url: shop.url.replace("127.0.0.1", "localhost"), prepare });

  await eventually(() => expect(errors.join()).toMatch(/http:\/\/localhost:\d+ an allowed origin/));
  expect(await page.locator("porch-chat").count()).toBe(0);
});

test("the keyboard alone opens, writes and closes, and the page's shortcuts hear none of it", async () => {
  const html = (tag) => `<script>heard = []; addEventListener("keydown", (e) => heard.push(e.key))</script>${tag}`;
  await using shop = await startShop({ html });
  await using page = await shop.visit({ dark: true });
  await button(page, "Open chat").waitFor();

  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.keyboard.type("One");
  await page.keyboard.press("Shift+Enter");
  await page.keyboard.type("Two\n");
  await shop.received(["One\nTwo"]);
  await expectAccessible(page);
  await page.keyboard.press("Escape");

  expect(await button(page, "Open chat").evaluate((node) => node.matches(":focus"))).toBe(true);
  expect(await page.evaluate(() => heard.filter((key) => key !== "Shift"))).toEqual(["Tab"]);
});

test("on a phone it fills the screen, does not zoom, and keeps the last message above the keyboard", async () => {
  await using shop = await startShop();
  await using page = await shop.visit({ phone: true });
  await shop.startChat(page);
  for (let count = 1; count <= 20; count++) await shop.operator.send(`Reply ${count}`);
  await said(page, "Reply 20").waitFor();
  expect(await page.getByRole("dialog").boundingBox()).toEqual({ x: 0, y: 0, width: 390, height: 844 });

  await input(page).tap();
  // A keyboard shrinks the visual viewport and leaves the layout as it is.
  await page.evaluate(() => {
    Object.defineProperty(visualViewport, "height", { value: 500 });
    visualViewport.dispatchEvent(new Event("resize"));
  });

  expect(await input(page).evaluate((node) => getComputedStyle(node).fontSize)).toBe("16px");
  await eventually(async () => {
    const [last, box] = [await said(page, "Reply 20").boundingBox(), await input(page).boundingBox()];
    expect(box.y + box.height).toBeLessThan(500);
    expect(last.y + last.height).toBeLessThan(box.y);
  });
  await button(page, "Send").press("Tab");
  expect(await button(page, "Close chat").evaluate((node) => node.matches(":focus"))).toBe(true);
});

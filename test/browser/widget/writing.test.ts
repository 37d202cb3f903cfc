import { expect, test } from "bun:test";
import { button, expectShown, input, openChat, said, startShop, write } from "./shop";

const file = (name, size = 10) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.alloc(size, name) });
const attach = (page, ...files) => page.locator("input[type=file]").setInputFiles(files);
const directionOf = (locator) => locator.evaluate((node) => getComputedStyle(node).direction);

test("plain text arrives unchanged in its own direction, and its URLs are links", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  const url = "https://example.com/a_b#c_d";
  const texts = [url, "a < b > c", "*5*", "<img src=x onerror=alert(1)> &amp; $& 🙂", "سلام order 12 کجاست"];
  await openChat(page);

  for (const text of texts) await write(page, text);
  await shop.received(texts);
  for (const text of texts) await shop.operator.send(text);

  await expectShown(page, [...texts, ...texts]);
  const links = await page.getByRole("link").evaluateAll((all) => all.map(({ href, target }) => [href, target]));
  expect(links).toEqual(Array(2).fill([url, "_blank"]));
  expect(await directionOf(said(page, texts[4]).last())).toBe("rtl");
  expect(await directionOf(said(page, texts[1]).last())).toBe("ltr");
});

test("Enter that confirms a word in an input method sends nothing, and neither does too much text", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  await openChat(page);

  await input(page).fill("注文");
  await input(page).dispatchEvent("keydown", { key: "Enter", isComposing: true });
  await input(page).dispatchEvent("keydown", { key: "Enter", keyCode: 229 });
  expect(await input(page).inputValue()).toBe("注文");

  await write(page, "x".repeat(5001));
  await page.getByRole("alert").getByText("at most 5,000 characters").waitFor();
  expect(await input(page).inputValue()).toHaveLength(5001);

  await write(page, "注文は？");
  await shop.received(["注文は？"]);
});

test("files keep their names and bytes, and those that cannot be previewed are downloads", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  const files = [file("Número.docx"), file("IMG_0042.heic")];
  await openChat(page);

  await attach(page, ...files, file("wrong.txt"));
  await button(page, "Remove wrong.txt").click();
  await button(page, "Send").click();

  for (const { name, buffer } of files) {
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, `Download ${name}`).click()]);
    expect(download.suggestedFilename()).toBe(name);
    expect(Buffer.from(await Bun.file(await download.path()).bytes())).toEqual(buffer);
  }
  await shop.received(["Número.docx, IMG_0042.heic"]);
  expect(await page.locator("porch-chat img").count()).toBe(0);
});

test("a file over the size limit or the quota is refused with the cause, and leaves no message", async () => {
  await using shop = await startShop({ maxUploadMib: 1, visitorQuotaMib: 0 });
  await using page = await shop.visit();
  await shop.startChat(page);

  await attach(page, file("film.mov", 1024 * 1024 + 1));
  await page.getByRole("alert").getByText("A file can be at most 1 MB.").waitFor();
  await attach(page, file("small.txt"));
  await button(page, "Send").click();

  await page.getByRole("alert").getByText("no room for more files").waitFor();
  await said(page, "Not sent").waitFor();
  await shop.received(["Hello"]);
});

test("the page's language is loaded on demand, Arabic is mirrored, and any other gets English", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  const cases = [
    ["pt-BR", "Abrir o chat", "ltr"],
    ["AR_eg", "فتح الدردشة", "rtl"],
    ["fi", "Open chat", "ltr"],
    ["not a tag", "Open chat", "ltr"],
  ];

  for (const [lang, label, direction] of cases) {
    shop.lang = lang;
    await page.reload();
    await button(page, label).click();
    expect(await directionOf(page.getByRole("dialog"))).toBe(direction);
  }
});

test("pasted cells give their text, and a pasted picture or file is attached", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await openChat(page);
  const paste = async (texts) => {
    await page.evaluate(async (parts) => {
      const canvas = new OffscreenCanvas(1, 1);
      canvas.getContext("2d");
      await navigator.clipboard.write([new ClipboardItem({ ...parts, "image/png": await canvas.convertToBlob() })]);
    }, texts);
    await input(page).press("ControlOrMeta+v");
  };

  await paste({ "text/plain": "Qty\t2", "text/html": "<table><tr><td>Qty<td>2</table>" });
  expect(await page.locator(".chip").count()).toBe(0);
  await paste({ "text/html": "<img alt=''>" });
  await paste({ "text/plain": "image.png" });

  expect(await page.locator(".chip").count()).toBe(2);
  expect(await input(page).inputValue()).toBe("Qty\t2");
});

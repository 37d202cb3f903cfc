import { expect, test } from "bun:test";
import { loadBundle } from "../../../src/pages/load-bundle";
import { inkOn } from "../../../src/protocol/ink";
import english from "../../../src/web/widget/locales/en.json";
import { startPorch } from "../../support/porch";

async function gzippedSize(...paths) {
  const bundle = await loadBundle("widget");
  return paths.reduce((sum, path) => sum + bundle.get(path).gzip.size, 0);
}

test("a page view is at most 6,000 bytes gzipped", async () => {
  expect(await gzippedSize("/widget.js")).toBeLessThanOrEqual(6000);
});

test("a plain chat is at most 25,000 bytes gzipped", async () => {
  expect(await gzippedSize("/widget.js", "/widget/chat.js")).toBeLessThanOrEqual(25_000);
});

test.each(["/widget.js", "/widget/chat.js", "/widget/extras.js"])(
  "%s comes gzipped, and can be cached",
  async (path) => {
    await using porch = await startPorch();
    const response = await fetch(porch.url + path, { headers: { "Accept-Encoding": "gzip" }, decompress: false });

    expect(response.headers.get("Content-Encoding")).toBe("gzip");
    expect(response.headers.get("Cache-Control")).toContain("max-age");
    const again = await fetch(response.url, { headers: { "If-None-Match": response.headers.get("ETag") } });
    expect(again.status).toBe(304);
  },
);

test.each(["es", "pt", "fr", "de", "ja", "ar"])("%s has every phrase, with its placeholder", async (language) => {
  const phrases = await (await loadBundle("widget")).get(`/widget/locales/${language}.json`).identity.json();
  const shape = (all) => Object.entries(all).map(([key, phrase]) => [key, phrase.split("{}").length]);

  expect(shape(phrases)).toEqual(shape(english));
});

test("text on the chosen colour is black or white, whichever reads better", () => {
  const colors = ["#ffffff", "#f9b233", "#767676", "#747474", "#0000ff", "#000000"];

  expect(colors.map(inkOn)).toEqual(["#000", "#000", "#000", "#fff", "#fff", "#fff"]);
});

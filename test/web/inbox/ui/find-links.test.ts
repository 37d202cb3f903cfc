import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { findLinks } from "../../../../src/protocol/find-links";

test.each([
  ["See https://example.com/a_b#c_d.", ["https://example.com/a_b#c_d"]],
  [
    "(https://example.com/wiki/Porch_(house)), or www.example.com!",
    ["https://example.com/wiki/Porch_(house)", "https://www.example.com"],
  ],
  ["请看https://example.com/订单。谢谢", ["https://example.com/订单"]],
  ["HTTPS://EXAMPLE.COM or ada+1@shop.example.", ["HTTPS://EXAMPLE.COM", "mailto:ada+1@shop.example"]],
  ["o'example@example.org, 'ada@example.org'", ["mailto:o'example@example.org", "mailto:ada@example.org"]],
  ["d’arcy@example.org josé@bücher.example", ["mailto:d'arcy@example.org", "mailto:josé@bücher.example"]],
  ["r&d@example.org...ada@example.xn--p1ai", ["mailto:r%26d@example.org", "mailto:ada@example.xn--p1ai"]],
  ["連絡はada@example.orgまで", ["mailto:ada@example.org"]],
  ["詳しくはhttps://example.com/helpをご覧ください", ["https://example.com/help"]],
  ["https://example.com/をご覧ください https://example.com/a/から", ["https://example.com/", "https://example.com/a/"]],
  [
    "请访问https://example.com/a?b=1了解或www.example.org查看",
    ["https://example.com/a?b=1", "https://www.example.org"],
  ],
  ["https://example.com에서 ดูhttps://example.com/thได้", ["https://example.com", "https://example.com/th"]],
  [
    "【https://例え.jp/wiki/東京2020大会】https://example.com/2020年",
    ["https://例え.jp/wiki/東京2020大会", "https://example.com/2020年"],
  ],
  [
    "https://example.com/café👍 \u202ahttps://example.com/Москва\u202c",
    ["https://example.com/café", "https://example.com/Москва"],
  ],
  ["javascript:alert(1) a < b > c *5* http://. www.. @ada", []],
])("the links in %p are %p", (text, urls) => {
  expect(findLinks(text).map(({ url }) => url)).toEqual(urls);
});

test("a link is always a piece of the text, with a harmless scheme", () => {
  const piece = fc.constantFrom("http://", "www.", "javascript:", "a", "b.co", "@", "(", ")", ".", " ", "😀", "/");
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 12 }), (text) => {
      for (const link of findLinks(text)) {
        expect(text.startsWith(link.text, link.index)).toBe(true);
        expect(["http:", "https:", "mailto:"]).toContain(new URL(link.url).protocol);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});

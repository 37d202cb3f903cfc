import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { findLinks } from "../../../../src/web/inbox/ui/text/find-links";

test.each([
  ["See https://example.com/a_b#c_d.", ["https://example.com/a_b#c_d"]],
  [
    "(https://example.com/wiki/Porch_(house)), or www.example.com!",
    ["https://example.com/wiki/Porch_(house)", "https://www.example.com"],
  ],
  ["请看https://example.com/订单。谢谢", ["https://example.com/订单"]],
  ["HTTPS://EXAMPLE.COM or ada+1@shop.example.", ["HTTPS://EXAMPLE.COM", "mailto:ada+1@shop.example"]],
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

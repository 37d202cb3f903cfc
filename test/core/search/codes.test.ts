import { Database } from "bun:sqlite";
import { expect, test } from "bun:test";
import { join } from "node:path";
import * as fc from "fast-check";
import { startPorch } from "../../support/porch";
import { search, snippets } from "../../support/search";

const SPELLINGS = [
  ["020 7946 0123", "02079460123", "(020) 7946-0123", "0207 946 0123", "020.7946.0123", "٠٢٠٧٩٤٦٠١٢٣"].concat([
    "+44 20 7946 0123",
    "+442079460123",
    "+44 (0)20 7946 0123",
    "0044 20 7946 0123",
    "442079460123",
  ]),
  ["(415) 555-0188", "4155550188", "+1 415 555 0188", "1-415-555-0188"],
  ["087 555 0199", "+353 87 555 0199", "+353875550199"],
  ["#A-1234", "A1234", "a 1234", "A/12-34", "Ａ１２３４"],
  ["SW1A 2AA", "sw1a2aa"],
  ["1012 XB", "1012XB"],
  ["GB29 NWBK 6016 1331 9268 19", "GB29NWBK60161331926819"],
  ["3,499.50", "3 499,50", "3499.50"],
];

test("every spelling of a number or code finds every other, and no other number", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  const sentence = (spelling) => `Please note ${spelling}, thanks`;
  for (const spelling of SPELLINGS.flat()) await visitor.send(sentence(spelling));

  for (const spellings of SPELLINGS) {
    for (const q of spellings.flatMap((each) => [each, `note ${each}`, `thanks ${each} please`])) {
      expect([q, await snippets(operator, q)]).toEqual([q, spellings.map(sentence).reverse()]);
    }
  }
});

test("a number is found behind letters or zeros, but not inside another number or across a sentence", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  for (const text of ["INV004711", "order#4711", "94711", "47 ... 11", "47 or 11", "订单4711号"])
    await visitor.send(text);

  expect(await snippets(operator, "4711")).toEqual(["订单4711号", "order#4711", "INV004711"]);
});

test("a code is found and marked wherever its gaps fall", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  const gaps = fc.array(fc.constantFrom("", "", " ", "-", ".", "/", " - "), { minLength: 9, maxLength: 9 });
  const spaced = (code, between) => [...code].map((each, at) => (at > 0 ? between[at] : "") + each).join("");

  await fc.assert(
    fc.asyncProperty(fc.stringMatching(/^[A-Z]?\d[A-Z\d]{2,5}\d[A-Z]?$/), gaps, gaps, async (code, sent, typed) => {
      const { id } = await visitor.send(`Это ${spaced(code, sent)} точно`);
      const [{ messageId, snippet, highlights }] = (await search(operator, spaced(code, typed))).results;
      expect([messageId, snippet.slice(highlights[0][0], highlights.at(-1)[1])]).toEqual([id, spaced(code, sent)]);
    }),
    { seed: 12, numRuns: 60 },
  );
});

test("an index from 0.1.0, which knows no codes, is built again", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  await visitor.send("Ring 020 7946 0123");
  await snippets(operator, "ring");
  {
    using index = new Database(join(porch.core.dataDir, "search.db"));
    index.run("update entries set words = 'Ring 020 7946 0123'; pragma user_version = 1");
  }
  await porch.restart();

  expect(await snippets(operator, "02079460123")).toEqual(["Ring 020 7946 0123"]);
});

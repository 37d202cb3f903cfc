import { Database } from "bun:sqlite";
import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { readingsOf } from "../../../src/core/search/phrases";
import { snippetOf } from "../../../src/core/search/snippet";
import { foldedWordsOf, wordsOf } from "../../../src/core/words";

const seeded = { seed: 4, numRuns: 300 };

function tokensOf(text) {
  using db = new Database();
  db.run("create virtual table t using fts5(a, tokenize = ascii); create virtual table v using fts5vocab(t, instance)");
  db.run("insert into t values (?)", [text]);
  return db.query("select term from v order by offset").values().flat();
}

test("the short way for ASCII text gives the same words as folding would", () => {
  const ascii = fc.string({ unit: "binary-ascii", maxLength: 60 });
  fc.assert(
    fc.property(ascii, (text) => void expect(foldedWordsOf(text)).toEqual(wordsOf(text).map(({ folded }) => folded))),
    seeded,
  );
});

test("the index takes every folded word as exactly one", () => {
  const everyCharacter = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code).toWellFormed());
  const words = foldedWordsOf(everyCharacter.join(" "));
  expect(tokensOf(words.join(" "))).toEqual(words);
});

test("a snippet shows the match, and never cuts a character in two", () => {
  const around = fc.string({ unit: "grapheme", maxLength: 300, size: "max" });
  fc.assert(
    fc.property(around, around, (before, after) => {
      const { snippet, highlights } = snippetOf(`${before} Zürich ${after}`, readingsOf("zurich"));
      expect(snippet.isWellFormed()).toBe(true);
      expect(snippet.length).toBeLessThanOrEqual(202);
      expect(highlights.map((span) => snippet.slice(...span))).toEqual(["Zürich"]);
    }),
    seeded,
  );
});

import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { RichTextError } from "../../src/rich-text/error";
import { importHtml } from "../../src/rich-text/import-html";
import { constrainMarkdown } from "../../src/rich-text/markdown";
import { renderLexical } from "../../src/rich-text/render";
import { SIZE_LIMITS } from "../../src/rich-text/size";
import { anyNode, item, node, seeded, state, text } from "./states";

// What blows up is one thing repeated inside another that is nested, so these repeat and nest what they draw.
// Rendering takes time in proportion to the elements made, so their count stands for the work.

const count = fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 1500 }));
const repeated = (...pieces) => fc.tuple(fc.constantFrom(...pieces), count).map(([piece, n]) => piece.repeat(n));
const elementsIn = (html) => html.match(/<[a-z]/g)?.length ?? 0;

/** Undefined if it was refused with a cause. Any other error fails the test. */
function unlessRefused(convert) {
  try {
    return convert();
  } catch (error) {
    if (!(error instanceof RichTextError)) throw error;
  }
}

test("whatever a visitor's state repeats or nests, it is refused or renders within the limits", () => {
  const wrappers = [
    (child) => node("list", [item(child)], { listType: "number", start: 999_999_999 }),
    (child) => node("link", [child], { url: `https://example.com/?${"&".repeat(2000)}` }),
    (child) => node("table", [node("tablerow", [node("tablecell", [child])])]),
    (child) => node("code", [child]),
    (child) => node("quote", [child]),
  ];
  const leaf = fc.tuple(repeated("\n", "x\n", "&", "<", "\t", " ", "😀"), fc.constantFrom(0, 31, 127));
  const outcomes = new Set();
  const property = fc.property(
    leaf,
    anyNode,
    fc.array(fc.constantFrom(...wrappers), { maxLength: 9 }),
    (drawn, other, wraps) => {
      const json = state(
        wraps.reduce((child, wrap) => wrap(child), text(`${drawn[0]}x`, drawn[1])),
        other,
      );
      const rendered = unlessRefused(() => renderLexical(json, 10_000, SIZE_LIMITS.visitor));
      outcomes.add(Boolean(rendered));
      if (!rendered) return;
      expect(Buffer.byteLength(rendered.html + rendered.text)).toBeLessThanOrEqual(SIZE_LIMITS.visitor.bytes);
      expect(elementsIn(rendered.html)).toBeLessThanOrEqual(Math.min(SIZE_LIMITS.visitor.elements, 3 * json.length));
    },
  );
  fc.assert(property, seeded(150));
  expect(outcomes.size).toBe(2);
});

test("whatever HTML repeats or nests, it is refused or becomes a state in proportion to its size", () => {
  const tags = ["<ol start=999999999><li>", "<b><i><u>", "<table><tr><td>", "<pre>", "<blockquote>", "<sup>"];
  const link = `<a href="https://example.com/${"a".repeat(100)}">`;
  const opening = fc.array(fc.constantFrom(...tags, link), { maxLength: 12 });
  const property = fc.property(
    opening,
    repeated("x<br>", "<li>x", "<p>x", "x\n", "<td>x", "&lt;", "<img alt=x>"),
    (open, body) => {
      const html = `${open.join("")}${body.slice(0, 1500)}x`;
      const imported = unlessRefused(() => importHtml(html));
      if (imported) expect(imported.content.length).toBeLessThan(400 * html.length);
    },
  );
  fc.assert(property, seeded(80));
});

test("whatever Markdown repeats or nests, reducing it makes it at most a few times longer", () => {
  const piece = repeated(
    "> ",
    "- ",
    "999999999. ",
    "*",
    "**a",
    "[a](",
    "|a",
    "\n",
    "\nx",
    "~~",
    "`",
    "<b>",
    "\\",
    "[r] ",
  );
  const property = fc.property(fc.array(piece, { maxLength: 3 }), (pieces) => {
    const markdown = `${pieces.join("")}x`;
    const reduced = unlessRefused(() => constrainMarkdown(markdown));
    if (reduced) expect(reduced.length).toBeLessThan(40 * markdown.length);
  });
  fc.assert(property, seeded(150));
});

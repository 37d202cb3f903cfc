import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { constrainMarkdown, MAX_MARKDOWN_LENGTH, markdownToLexical } from "../../src/rich-text/markdown";
import { renderLexical } from "../../src/rich-text/render";
import { seeded } from "./states";

const REPLY =
  "## Returns\n\nYou have **30 days**.\nNo fee.\n\n1. Pack it\n    - with the receipt\n2. Post it\n\n- Thanks";

test.each([
  REPLY,
  "a < b > c",
  "2 * 3 at https://example.com/a_b#c_d",
  "AT&T [1] C:\\Users, about ~5",
  "**注意**：订单",
])("%j is already in the subset and is left alone", (markdown) => {
  expect(constrainMarkdown(markdown)).toBe(markdown);
});

test.each([
  ["*a* _b_ ~~c~~ `d` __e__ ***f***", "a b \\~\\~c\\~\\~ d **e** **f**"],
  ["##### Deep\n\nTitle\n=====", "### Deep\n\n# Title"],
  ["[Help](https://example.com/a_b) <https://example.com>", "Help (https://example.com/a_b) https://example.com"],
  ["[Help][1]\n\n[1]: /help", "Help (/help)"],
  ["![Map](https://example.com/m.png)", "Map (https://example.com/m.png)"],
  ["> quoted\n\n---\n\nafter", "quoted\n\nafter"],
  ["```sh\n# note\nrm *.tmp\n```", "\\# note\nrm \\*.tmp"],
  ["```markdown\n# Hi\n```", "# Hi"],
  ["| Plan | Price |\n|---|---|\n| **Pro** | 9 |", "Plan — Price\n**Pro** — 9"],
  ["* [x] done\n* [ ] open", "- ☑ done\n- ☐ open"],
  ["3) a\n\n4) b", "3. a\n4. b"],
  [
    '<div>a<br><i>b</i><script>c()</script><!-- d --> <a href="https://example.com">e</a></div>',
    "a\nb e (https://example.com)",
  ],
  ["Send <order number> as `<b>`", "Send \\<order number> as \\<b>"],
  ["\ufeff# Hi\r\n\r\nFish &amp; chips\r\n", "# Hi\n\nFish & chips"],
  ["```\nmake \\\nall\n```", "make \\\\  \nall"],
  ["---\n\n<br>", ""],
])("%j is reduced to %j", (markdown, expected) => {
  expect(constrainMarkdown(markdown)).toBe(expected);
});

test("a reply becomes rich text with its heading, bold and lists", () => {
  expect(renderLexical(markdownToLexical(REPLY)).html).toBe(
    "<h2>Returns</h2><p>You have <b>30 days</b>.<br>No fee.</p><ol><li>Pack it<ul><li>with the receipt</li></ul></li><li>Post it</li></ol><ul><li>Thanks</li></ul>",
  );
});

test.each([">", "- ", "1. > "])("%j nested thousands deep keeps its text", (opener) => {
  expect(renderLexical(markdownToLexical(`${opener.repeat(5000)}deep`)).text).toContain("deep");
});

test("Markdown that is too long, or has no text to send, is refused", () => {
  expect(() => constrainMarkdown("a".repeat(MAX_MARKDOWN_LENGTH + 1))).toThrow("longer than 30000 characters");
  for (const piece of ["a\n", "**a** "]) {
    expect(() => markdownToLexical(piece.repeat(501))).toThrow("more than 500 lines and bold spans");
  }
  expect(() => markdownToLexical("---")).toThrow("no visible text");
});

const anyMarkdown = fc
  .array(
    fc.oneof(
      fc.constantFrom("\n", "\n", "\n\n", " ", " ", "  ", "    ", "\t", "\u00a0", "a", "word", "订单", "。", "😀", "7"),
      fc.constantFrom(
        "**",
        "**",
        "**b**",
        "*",
        "_",
        "__",
        "~~",
        "`",
        "```",
        "# ",
        "#### ",
        "\n- ",
        "\n1. ",
        "\n    - ",
        "\n   2. ",
        "> ",
        "---",
      ),
      fc.constantFrom(
        "[a](b)",
        "![",
        "](",
        "[x] ",
        "|a|b|\n|-|-|\n",
        "<b>",
        "<br>",
        "<div>",
        "<x>",
        "&amp;",
        "&#42;",
        "&#10;",
        "\\",
      ),
      fc.string({ maxLength: 2 }),
    ),
    { maxLength: 30, size: "max" },
  )
  .map((parts) => `${parts.join("")}\n\nend`);

test("any Markdown is reduced to the subset, and reducing it again changes nothing", () => {
  const property = fc.property(anyMarkdown, (markdown) => {
    const constrained = constrainMarkdown(markdown);
    expect(
      Bun.markdown.html(constrained).replace(/<\/?(p|br \/|strong|h[123]|ul|ol|li)( start="\d+")?>/g, ""),
    ).not.toContain("<");
    expect(constrainMarkdown(constrained)).toBe(constrained);
  });
  fc.assert(property, seeded(1500));
});

test("Lexical reads any reduced Markdown just as a CommonMark parser does", () => {
  const comparable = (html) =>
    html
      .replace(/<br( \/)?>|\n/g, "")
      .replaceAll("strong>", "b>")
      .replaceAll("&quot;", '"');
  const property = fc.property(anyMarkdown, (markdown) => {
    const expected = Bun.markdown.html(constrainMarkdown(markdown));
    // Such a list has its numbers written out in HTML.
    fc.pre(!expected.includes("<ol start"));
    expect(comparable(renderLexical(markdownToLexical(markdown)).html)).toBe(comparable(expected));
  });
  fc.assert(property, seeded(400));
});

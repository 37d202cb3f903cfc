import { describe, expect, test } from "bun:test";
import * as fc from "fast-check";
import { RichTextError } from "../../src/rich-text/error";
import { MAX_DEPTH, MAX_NODES } from "../../src/rich-text/parse-state";
import { renderLexical } from "../../src/rich-text/render";
import {
  anyNode,
  HOSTILE_ADDRESSES,
  inspect,
  item,
  linebreak,
  list,
  node,
  paragraph,
  seeded,
  state,
  text,
  textIn,
  withoutMarkers,
} from "./states";

const html = (...children) => renderLexical(state(...children)).html;
const link = (fields, label = "x") => node("link", [text(label)], fields);
const nested = (depth) => (depth === 1 ? text("x") : node("quote", [nested(depth - 1)]));

describe("HTML", () => {
  test("the API's documented example renders to the character", () => {
    const content =
      '{"root":{"children":[{"children":[{"format":1,"text":"Sure!","type":"text","version":1},{"text":" Let me look into that for you.","type":"text","version":1}],"type":"paragraph","version":1}],"type":"root","version":1}}';
    expect(renderLexical(content)).toEqual({
      html: "<p><b>Sure!</b> Let me look into that for you.</p>",
      text: "Sure! Let me look into that for you.",
      length: 36,
    });
  });

  test("a full state's styles, alignment and direction are left out", () => {
    const word = { ...text("Hello world"), detail: 0, mode: "normal", style: "color: red", version: 1 };
    const fields = { direction: "rtl", format: "center", indent: 2, textFormat: 1, textStyle: "", version: 1 };
    expect(html(node("paragraph", [word], fields))).toBe("<p>Hello world</p>");
  });

  test.each([
    [1, "<b>x</b>"],
    [2, "<i>x</i>"],
    [4, "<s>x</s>"],
    [8, "<u>x</u>"],
    [16, "<code>x</code>"],
    [3, "<i><b>x</b></i>"],
    [31, "<code><u><s><i><b>x</b></i></s></u></code>"],
    [128 + 1, "<b>x</b>"],
    ["bold", "x"],
    [-1, "x"],
  ])("format %p is %s", (format, expected) => {
    expect(html(paragraph(text("x", format)))).toBe(`<p>${expected}</p>`);
  });

  test.each([1, 2, 3, 4, 5, 6])("a heading of level %i has its tag", (level) => {
    expect(html(node("heading", [text("x")], { tag: `h${level}` }))).toBe(`<h${level}>x</h${level}>`);
  });

  test.each([
    ["a bullet list", list("bullet", item(text("a")), item(text("b"))), "<ul><li>a</li><li>b</li></ul>"],
    ["a numbered list", list("number", item(text("a"))), "<ol><li>a</li></ol>"],
    [
      "a nested list",
      list("number", item(text("a")), item(list("bullet", item(text("b")))), item(text("c"))),
      "<ol><li>a<ul><li>b</li></ul></li><li>c</li></ol>",
    ],
    ["a code block", node("code", [text("a<b")]), "<pre><code>a&lt;b</code></pre>"],
    [
      "highlighted code",
      node("code", [{ type: "code-highlight", text: "a" }, linebreak, { type: "tab" }, text("b")], { language: "c++" }),
      '<pre class="language-c++"><code>a<br>\tb</code></pre>',
    ],
    ["line breaks", paragraph(text("a"), linebreak, text("b\r\nc"), linebreak), "<p>a<br>b<br>c<br></p>"],
    ["an autolink", paragraph(node("autolink", [text("x")], { url: "tel:+123" })), '<p><a href="tel:+123">x</a></p>'],
    ["an unlinked autolink", paragraph(node("autolink", [text("x")], { url: "tel:1", isUnlinked: true })), "<p>x</p>"],
    ["markup typed as text", paragraph(text('<img src=x> &amp; "q"')), '<p>&lt;img src=x&gt; &amp;amp; "q"</p>'],
    ["a quote", node("quote", [text("a", 1)]), "<p><b>a</b></p>"],
    ["a mention", paragraph(text("hi "), { type: "mention", text: "@Ana" }), "<p>hi @Ana</p>"],
    [
      "a table",
      node("table", [
        node(
          "tablerow",
          ["a", "b"].map((cell) => node("tablecell", [paragraph(text(cell))])),
        ),
      ]),
      "<p>a | b</p>",
    ],
    [
      "a node with slots",
      node("card", [paragraph(text("b"))], { $slots: { title: paragraph(text("a")) } }),
      "<p>a</p><p>b</p>",
    ],
    ["text at the root", text("a"), "<p>a</p>"],
    ["blocks in a paragraph", paragraph(text("a"), paragraph(text("b")), text("c")), "<p>a<br>b<br>c</p>"],
    ["a heading with a made-up tag", node("heading", [text("a")], { tag: "script" }), "<h1>a</h1>"],
  ])("%s renders well-formed", (_name, tree, expected) => {
    expect(html(tree)).toBe(expected);
  });

  test("an empty paragraph stays a blank line", () => {
    expect(html(paragraph(text("a")), paragraph(), paragraph(text("b")))).toBe("<p>a</p><p><br></p><p>b</p>");
  });

  test.each(["http://example.com", "HTTPS://example.com/a_b#c", "mailto:a@example.com"])("%s is a link", (url) => {
    expect(html(paragraph(link({ url })))).toBe(`<p><a href="${url}">x</a></p>`);
  });

  test("an address cannot break out of its attribute", () => {
    expect(html(link({ url: 'https://example.com/?a&lt;b" onclick="c' }))).toBe(
      '<p><a href="https://example.com/?a&amp;lt;b&quot; onclick=&quot;c">x</a></p>',
    );
  });

  test.each(HOSTILE_ADDRESSES)("a link to %j keeps only its text", (url) => {
    expect(renderLexical(state(link({ url })))).toMatchObject({ html: "<p><a>x</a></p>", text: "x" });
  });

  test.each(["_blank", "_BLANK", "popup"])("a link with target %s cannot reach its opener", (target) => {
    expect(html(link({ url: "https://example.com", target, rel: "opener" }))).toBe(
      '<p><a href="https://example.com" target="_blank" rel="noopener noreferrer">x</a></p>',
    );
  });

  test("any tree renders to allowed tags and attributes only, with all of its text", () => {
    const property = fc.property(fc.array(anyNode, { maxLength: 4 }), (nodes) => {
      const rendered = renderLexical(state(...nodes, text("end")));
      const found = inspect(rendered.html);
      expect(found.violations).toEqual([]);
      expect(withoutMarkers(found.text)).toBe(withoutMarkers(`${nodes.map(textIn).join("")}end`));
    });
    fc.assert(property, seeded(500));
  });

  test("rendering leaves no browser globals and no changed prototypes", () => {
    const json = '{"root":{"type":"root","children":[{"type":"text","text":"a","__proto__":{"format":1}}]}}';
    expect(renderLexical(json).html).toBe("<p>a</p>");
    expect([globalThis.window, globalThis.document, {}.format]).toEqual([undefined, undefined, undefined]);
  });
});

describe("plain text", () => {
  test("it has list markers and addresses, which do not count towards the length", () => {
    const steps = list("number", item(text("a")), item(list("bullet", item(text("b")))), item(text("c")));
    const links = paragraph(
      link({ url: "https://example.com/help" }, "Help"),
      text(" "),
      link({ url: "mailto:a@b.c" }, "a@b.c"),
    );
    expect(renderLexical(state(links, steps))).toMatchObject({
      text: "Help (https://example.com/help) a@b.c\n1. a\n   - b\n2. c",
      length: "Help a@b.c\na\nb\nc".length,
    });
  });

  test("length is in code points, after trimming", () => {
    expect(renderLexical(state(paragraph(), paragraph(text(" 😀订 ")), paragraph())).length).toBe(2);
  });
});

describe("refusals", () => {
  test.each([
    ["Hello", "not valid JSON"],
    ["null", 'a "root" object'],
    ['{"root":[]}', 'a "root" object'],
    ['{"root":{"type":"paragraph","children":[]}}', 'root.type must be "root"'],
    ['{"root":{"type":"root"}}', "root.children must be an array"],
    [state(paragraph(text("a"), null)), "root.children[0].children[1] must be an object"],
    [state({ text: "a" }), "root.children[0].type must be a string"],
    [state(paragraph(text(42))), "root.children[0].children[0].text must be a string"],
    [state(node("paragraph", "a")), "root.children[0].children must be an array"],
    [state(), "no visible text"],
    [state(paragraph(text(" \u200b\u00a0"), linebreak), list("number", item())), "no visible text"],
  ])("%s is refused: %s", (json, cause) => {
    expect(() => renderLexical(json)).toThrow(RichTextError);
    expect(() => renderLexical(json)).toThrow(cause);
    expect(html(text("next"))).toBe("<p>next</p>");
  });

  test("the caller's length limit is inclusive", () => {
    expect(renderLexical(state(text("😀😀")), 2).length).toBe(2);
    expect(() => renderLexical(state(text("abc")), 2)).toThrow("3 characters; the limit is 2");
  });

  test("nesting is allowed up to the limit and no further", () => {
    expect(html(nested(MAX_DEPTH))).toBe("<p>x</p>");
    expect(() => html(nested(MAX_DEPTH + 1))).toThrow("nested more than 32 levels");
    const bottomless = `{"root":${'{"type":"root","children":['.repeat(20_000)}${"]}".repeat(20_000)}}`;
    expect(() => renderLexical(bottomless)).toThrow(RichTextError);
  });

  test("10,000 characters fit even as a link each, but nodes are not without end", () => {
    expect(renderLexical(state(node("paragraph", Array(10_000).fill(link({}))))).length).toBe(10_000);
    expect(() => html(node("paragraph", Array(MAX_NODES).fill(linebreak)))).toThrow("more than 25000 nodes");
    expect(() => html(text(`a${"\n".repeat(MAX_NODES)}`))).toThrow("more than 25000 nodes");
  });
});

import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { RichTextError } from "../../src/rich-text/error";
import { importHtml, MAX_HTML_BYTES, MAX_HTML_DEPTH, MAX_HTML_ELEMENTS } from "../../src/rich-text/import-html";
import { plainToHtml } from "../../src/rich-text/plain-html";
import { renderLexical } from "../../src/rich-text/render";
import { PASTES } from "./pasted-html";
import { anyNode, anyText, HOSTILE_ADDRESSES, inspect, seeded, state, text, withoutMarkers } from "./states";

function served(html) {
  const { content, contentFormat } = importHtml(html);
  return contentFormat === "plain" ? plainToHtml(content) : renderLexical(content).html;
}

test.each([
  ["Hello World", "Hello World"],
  ["\ufeff Fish &amp; chips &#128512; &eacute; ", "Fish & chips 😀 é"],
  ["a < b > c", "a < b > c"],
  ["if a<b then", "if a<b then"],
  ["one<br>two<BR />\nthree\nfour", "one\ntwo\nthree\nfour"],
])("%j has no markup and is stored as plain text", (html, content) => {
  expect(importHtml(html)).toEqual({ content, contentFormat: "plain" });
});

test("plain text is escaped, with any line ending as <br>", () => {
  expect(plainToHtml('<b> & "it\'s"\r\na\rb\nc')).toBe("&lt;b&gt; &amp; &quot;it's&quot;<br>a<br>b<br>c");
});

test.each(PASTES)("HTML from %s keeps its text, formats, lists and links", (_source, html, expected) => {
  expect(served(html)).toBe(expected);
});

test.each([
  ["Hello <strong>big</strong> <em>world</em>", "<p>Hello <b>big</b> <i>world</i></p>"],
  ["<P>a</P> <p></p>\n<p>\n  b\n  c\n</p>", "<p>a</p><p>b c</p>"],
  ['<b>a<span style="font-weight:400">b</span></b><del>c</del>', "<p><b>a</b>b<s>c</s></p>"],
  ["<ul><li><p>a</p><p>b</p></li></ul>", "<ul><li>a<br>b</li></ul>"],
  ['<pre><code class="language-js">a\n  b</code></pre>', '<pre class="language-js"><code>a\n  b</code></pre>'],
  ['<a href="tel:1"><h2>a</h2>b</a>', '<h2><a href="tel:1">a</a></h2><p><a href="tel:1">b</a></p>'],
  ["<ul><li>a<ol><li>b</li></ol>c</li></ul>", "<ul><li>a<ol><li>b</li></ol></li><li>c</li></ul>"],
  ["<li>a</li><li>b</li>", "<p>a</p><p>b</p>"],
  ["a<hr>b", "<p>a</p><p>b</p>"],
  [
    '<p onclick="x()">a<script>b</script><style>c</style><img src=x onerror=y><svg><text>d</text></svg></p>',
    "<p>a</p>",
  ],
])("%j is served as %j", (html, expected) => {
  expect(served(html)).toBe(expected);
});

test("a nested list is stored the way Lexical's editor keeps it", () => {
  const { root } = JSON.parse(importHtml("<ol><li>a<ul><li>b</li></ul></li><li>c</li></ol>").content);
  expect(root.children[0].children).toMatchObject([
    { value: 1, children: [{ text: "a" }] },
    { value: 2, children: [{ type: "list" }] },
    { value: 2, children: [{ text: "c" }] },
  ]);
});

test.each(HOSTILE_ADDRESSES)("a link to %j is stored without its address", (address) => {
  const { content } = importHtml(`<a href="${address}">x</a>`);
  expect(JSON.parse(content).root.children[0].children).toMatchObject([{ url: "", children: [{ text: "x" }] }]);
});

test("nothing that HTML refers to is fetched or run", async () => {
  const requested = [];
  using server = Bun.serve({
    port: 0,
    hostname: "127.0.0.1",
    fetch(request) {
      requested.push(new URL(request.url).pathname);
      return new Response("");
    },
  });
  const { url } = server;
  const html = `<link rel=stylesheet href="${url}a"><script src="${url}b"></script><script>fetch("${url}c")</script><iframe src="${url}d"></iframe><img src="${url}e">x`;
  expect(served(html)).toBe("<p>x</p>");
  await fetch(`${url}last`);
  expect(requested).toEqual(["/last"]);
});

test.each(["", " &nbsp; ", "<br>", "<p><br></p>", "<script>alert(1)</script>", '<img src="a.png">', "<!-- a -->"])(
  "%j is refused as empty",
  (html) => {
    expect(() => importHtml(html)).toThrow(new RichTextError("HTML has no visible text once sanitized"));
  },
);

test("HTML is converted up to each limit and refused past it", () => {
  expect(importHtml("a".repeat(MAX_HTML_BYTES)).content).toHaveLength(MAX_HTML_BYTES);
  expect(() => importHtml("é".repeat(MAX_HTML_BYTES / 2 + 1))).toThrow("larger than 1048576 bytes");
  expect(served(`${"<div>".repeat(MAX_HTML_DEPTH)}a`)).toBe("<p>a</p>");
  expect(() => importHtml(`${"<div>".repeat(MAX_HTML_DEPTH + 1)}a`)).toThrow("nested more than 200 elements");
  expect(served("<b>a</b>".repeat(MAX_HTML_ELEMENTS))).toBe(`<p><b>${"a".repeat(MAX_HTML_ELEMENTS)}</b></p>`);
  expect(() => importHtml("<b>a</b>".repeat(MAX_HTML_ELEMENTS + 1))).toThrow("more than 10000 elements");
  expect(() => importHtml(`${"<ul><li>".repeat(16)}a`)).toThrow("nested more than 32 levels");
});

test("links and formats that would be repeated on thousands of lines are refused", () => {
  expect(() => importHtml(`<b><i>${"a<br>".repeat(6000)}`)).toThrow("more than 10000 links and formats");
  const longLink = `<a href="https://example.com/${"a".repeat(100_000)}">`;
  expect(() => importHtml(longLink + "<p>a</p>".repeat(5000))).toThrow("characters of link addresses");
});

test("any plain message survives being served and sent back", () => {
  const property = fc.property(fc.array(anyText), (parts) => {
    const content = `a${parts.join("").replaceAll("\r", "")}z`;
    expect(importHtml(plainToHtml(content))).toEqual({ content, contentFormat: "plain" });
  });
  fc.assert(property, seeded(200));
});

test("any rendered message survives being sent back", () => {
  const property = fc.property(fc.array(anyNode, { maxLength: 3 }), (nodes) => {
    const { html } = renderLexical(state(text("start"), ...nodes));
    expect(served(html)).toBe(html);
  });
  fc.assert(property, seeded(300));
});

test("any tag soup is served as allowed tags and attributes only, with all of its text", () => {
  const name = fc.constantFrom(
    ..."p div ul ol li a b i code pre h1 table tr td br hr span o:p img form x-y".split(" "),
  );
  const attribute = fc.constantFrom(
    ...["", "", ' href="javascript:x"', ' href="https://example.com" target=_blank', " onclick=x", " class=language-c"],
    ...[' style="font-weight:700"', ' style="mso-list:l0 level1"', ' style="mso-list:l0 level3"'],
  );
  const piece = fc.oneof(
    fc.tuple(name, attribute).map(([tag, more]) => ({ html: `<${tag}${more}>`, text: "" })),
    name.map((tag) => ({ html: `</${tag}>`, text: "" })),
    anyText.map((value) => ({ html: Bun.escapeHTML(value), text: value })),
  );
  const property = fc.property(fc.array(piece, { maxLength: 40, size: "max" }), (pieces) => {
    const found = inspect(served(`${pieces.map((each) => each.html).join("")}end`));
    expect(found.violations).toEqual([]);
    expect(withoutMarkers(found.text)).toBe(withoutMarkers(`${pieces.map((each) => each.text).join("")}end`));
  });
  fc.assert(property, seeded(500));
});

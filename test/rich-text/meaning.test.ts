import { expect, test } from "bun:test";
import { importHtml } from "../../src/rich-text/import-html";
import { markdownToLexical } from "../../src/rich-text/markdown";
import { renderLexical } from "../../src/rich-text/render";
import { item, list, node, paragraph, state, text } from "./states";

/** With `·` for a no-break space. */
const shown = (content) => renderLexical(content).html.replaceAll("\u00a0", "·");
const from = (start, ...items) => node("list", items, { listType: "number", start });
const task = (checked, ...children) => node("listitem", children, { checked });
const row = (...cells) =>
  node(
    "tablerow",
    cells.map((blocks) => node("tablecell", blocks)),
  );
const [a, b, c] = ["a", "b", "c"].map((letter) => text(letter));

test.each([
  ["<p>24. Dezember passt</p>", from(24, item(text("Dezember passt")))],
  ["<p>0. a<br>····• b<br>1. c</p>", from(0, item(a), item(list("bullet", item(b))), item(c))],
  ["<ul><li>a<br>7. b<br>8. c</li></ul>", list("bullet", item(a), item(from(7, item(b), item(c))))],
  [
    "<ul><li>☑ a<ul><li>☐ b</li></ul></li><li>☐ c</li></ul>",
    list("check", task(true, a), item(list("check", task(false, b))), item(c)),
  ],
  [
    "<p>a; b |  | c</p><p>a | 3. b; 4. c</p>",
    node("table", [row([paragraph(a), paragraph(b)], [], [c]), row([a], [from(3, item(b), item(c))])]),
  ],
  ["<p>a</p><p>b</p>", node("table", [row([paragraph(a), paragraph(b)])])],
  ["<p>10<b>⁻²</b> H₂O</p>", paragraph(text("10"), text("-2", 65), text(" H"), text("2", 32), text("O"))],
  [
    "<p>2^(k+1) 1st v_(max)</p>",
    paragraph(text("2"), text("k+1", 64), text(" 1"), text("st", 64), text(" v"), text("max", 32)),
  ],
  ["<p>a x^2</p>", paragraph(text("a "), { type: "equation", equation: "x^2" })],
  ["<p>@Ana</p>", paragraph({ type: "beautifulMention", trigger: "@", value: "Ana" })],
  ["<p>Which?; a; b</p>", { type: "poll", question: "Which?", options: [{ text: "a" }, { text: "b" }] }],
  [
    "<p>[chart]</p><p>a</p>",
    { type: "image", altText: "chart", caption: { editorState: JSON.parse(state(paragraph(a))) } },
  ],
  ["<p>https://example.com/v</p>", { type: "embed", url: "https://example.com/v" }],
  [
    '<p><a href="tel:1" target="_blank" rel="noopener noreferrer nofollow ugc">a</a></p>',
    node("link", [a], { url: "tel:1", target: "_blank", rel: "NoFollow opener ugc nofollow" }),
  ],
])("a Lexical state keeps its meaning as %s", (expected, tree) => {
  expect(shown(state(tree))).toBe(expected);
});

test.each([
  ['<ol start="24"><li>a<li>b</ol>', "<p>24. a<br>25. b</p>"],
  ['<ol><li>a<li value="9">b<li>c</ol>', "<p>1. a<br>9. b<br>10. c</p>"],
  ["<ol reversed><li>a<li>b</ol>", "<p>2. a<br>1. b</p>"],
  ['<ol type="I" start="4"><li>a</ol><ol style="list-style-type:lower-alpha"><li>b</ol>', "<p>IV. a</p><p>a. b</p>"],
  ['<ol start="1"><li value="1">a</ol>', "<ol><li>a</li></ol>"],
  ["<p style='mso-list:l0 level1'><span style='mso-list:Ignore'>5.&nbsp;</span>a</p>", "<p>5. a</p>"],
  ['<ul><li><input type="checkbox" checked>a<li aria-checked="false">b</ul>', "<ul><li>☑ a</li><li>☐ b</li></ul>"],
  ['10<sup>2</sup> CO<span style="vertical-align:sub">2</span> Porch<sup>®</sup>', "<p>10² CO₂ Porch®</p>"],
  ['<img alt="chart"> <img alt=""><img alt="🙂">', "<p>[chart] 🙂</p>"],
  [
    "<table><tr><th>To</th> <th></th><td> <p>Unit 4</p> <p>12 Mill Road</p></td><tr><td>a<br>b<td><ol><li>c</ol><td>d</table>e",
    "<p>To |  | Unit 4; 12 Mill Road</p><p>a; b | 1. c | d</p><p>e</p>",
  ],
  ["<table><tr><td></td><td><h1>a</h1><p>b</p></td></tr></table>", "<h1>a</h1><p>b</p>"],
])("the HTML %s keeps its meaning", (html, expected) => {
  expect(shown(importHtml(html).content)).toBe(expected);
});

test.each([
  ["20*30*40 cm, a*b + c*d, 20厘米*30厘米*40, 2**3**4", "<p>20*30*40 cm, a*b + c*d, 20厘米*30厘米*40, 2**3**4</p>"],
  ["*very* 很*重要*的 **5**kg", "<p>very 很重要的 <b>5</b>kg</p>"],
  ["src/**/*.ts, lib/**/*.js, /_next_/ and __init__.py", "<p>src/**/*.ts, lib/**/*.js, /_next_/ and __init__.py</p>"],
  ["~~50~~ 40, <del>9</del> 8, 10~20~30", "<p>~~50~~ 40, ~~9~~ 8, 10~20~30</p>"],
  ["```\nif a:\n  - b\n\t# c\n```", "<p>if a:<br>··- b<br>····# c</p>"],
  ["    a:\n      b", "<p>a:<br>··b</p>"],
  ["**注意：**请检查**「订单」**内容", "<p><b>注意</b>：请检查「<b>订单</b>」内容</p>"],
  ["**Note:**see **this**/**that**", "<p><b>Note</b>:see <b>this</b>/<b>that</b></p>"],
  ["24. Dezember\n31. *Januar*", "<p>24. Dezember<br>31. Januar</p>"],
  ["1. a\n\nthen\n\n2. b", "<ol><li>a</li></ol><p>then</p><p>2. b</p>"],
  ["1. a\n1. b", "<ol><li>a</li><li>b</li></ol>"],
  ["1. a\n2. b\n\n---\n\n1. c", "<p>1. a<br>2. b<br>1. c</p>"],
  ["- a\n\n  5. b", "<ul><li>a<br>5. b</li></ul>"],
  ['10<sup>2</sup> <img alt="a chart" src="x">', "<p>10² [a chart]</p>"],
  ["| a | b |\n|-|-|\n| Unit 4<br>12 Mill Road | c |", "<p>a — b<br>Unit 4; 12 Mill Road — c</p>"],
])("the Markdown %j keeps its meaning", (markdown, expected) => {
  expect(shown(markdownToLexical(markdown))).toBe(expected);
});

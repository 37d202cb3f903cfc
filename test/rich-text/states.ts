import * as fc from "fast-check";
import { Parser } from "htmlparser2";

export const text = (value, format = 0) => ({ type: "text", text: value, format });
export const node = (type, children, fields = {}) => ({ type, children, ...fields });
export const paragraph = (...children) => node("paragraph", children);
export const item = (...children) => node("listitem", children);
export const list = (listType, ...items) => node("list", items, { listType });
export const state = (...children) => JSON.stringify({ root: node("root", children) });
export const linebreak = { type: "linebreak" };

export const seeded = (numRuns) => ({ seed: 20_250_115, numRuns });

export const HOSTILE_ADDRESSES = [
  ...["javascript:alert(1)", " JaVaScRiPt:alert(1)", "java\tscript:alert(1)", "\u0001javascript:alert(1)"],
  ...["&#106;avascript:alert(1)", "data:text/html,<script>alert(1)</script>", "vbscript:x", "file:///notes.txt"],
  ...["//evil.example", "\\\\evil.example", "/account", "#top", "ftp://example.com", "blob:https://example.com/1", ""],
];

const TAGS = "p br b strong i em u s del code pre h1 h2 h3 h4 h5 h6 ul ol li a span".split(" ");

/** The text of some HTML, and whatever in it is outside the allow-list. */
export function inspect(html) {
  const found = { text: "", violations: [] };
  const allows = (tag, name, value, { rel }) => {
    if (name === "class") return ["span", "code", "pre"].includes(tag) && /^language-\S+$/.test(value);
    if (name === "href") return tag === "a" && /^(https?|mailto|tel):/i.test(value);
    if (name === "target")
      return tag === "a" && (/^_(self|top|parent)$/.test(value) || /^noopener noreferrer/.test(rel));
    return tag === "a" && name === "rel";
  };
  new Parser({
    onopentag(tag, attributes) {
      if (!TAGS.includes(tag)) found.violations.push(tag);
      for (const [name, value] of Object.entries(attributes)) {
        if (!allows(tag, name, value, attributes)) found.violations.push(`${tag} ${name}=${value}`);
      }
    },
    oncomment: (comment) => found.violations.push(comment),
    ontext: (part) => (found.text += part),
  }).end(html);
  return found;
}

/** Without what markers and rows are written with. */
export const withoutMarkers = (value) => value.replace(/[\s\d.•☑☐|;]/g, "");

export const anyText = fc.oneof(
  fc.string({ maxLength: 6 }),
  fc.string({ unit: "grapheme", maxLength: 3 }),
  fc.constantFrom("<script>", "&amp;", "<br />", "<![CDATA[", "<!--", "a\nb", "\r\n", "\t", "  ", "\u00a0", '"'),
);

const TYPES = "paragraph heading list listitem code link autolink quote table root mark tab linebreak __proto__";
const field = (...likely) =>
  fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...likely) }, fc.jsonValue({ maxDepth: 1 }));

/** Any node in any place, with fields of any type. */
export const anyNode = fc.letrec((tie) => ({
  node: fc.oneof({ maxDepth: 5, depthSize: "large" }, tie("text"), tie("element"), tie("element")),
  text: fc.record({
    type: fc.constantFrom("text", "mention"),
    text: anyText,
    format: fc.constantFrom(0, 1, 2, 12, 16, 31, 159, -1, 1.5, "bold", null),
  }),
  element: fc.record(
    {
      type: fc.constantFrom(...TYPES.split(" "), "list", "listitem"),
      children: fc.array(tie("node"), { maxLength: 3 }),
      tag: field("h2", "ol", "script"),
      listType: field("number", "bullet", "check"),
      language: field("js", 'x" onclick="y'),
      url: field(
        'https://example.com/?a=1&amp;b="<2>"',
        "mailto:a@example.com",
        "javascript:alert(1)",
        "//example.com",
      ),
      target: field("_blank", "_self", "other"),
      rel: field("opener", "nofollow"),
    },
    { requiredKeys: ["type", "children"] },
  ),
})).node;

export const textIn = (tree) => (tree.text ?? "") + (tree.children ?? []).map(textIn).join("");

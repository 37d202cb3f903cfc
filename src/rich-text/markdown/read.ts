import { CELL_LINE_SEPARATOR, checkBox } from "../../protocol/written-out";
import { BOLD } from "../formats";
import { LIST_TAGS } from "../html/tags";
import type { StateNode } from "../parse-state";
import { annotate, withoutAnnotations, writtenNumber } from "./annotate";
import { addressAfter, type Element, type Part, parse, textOf } from "./parts";
import { CELL_DASH, reduceHtml } from "./reduce-html";

/** Markup nested deeper than this is read as bare text. */
const MAX_NESTING = 24;
const LINE_BREAK: StateNode = { type: "linebreak" };
/** A digit, or a letter of a script that puts spaces between words. */
const WITHIN_A_WORD = /(?![\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Hang}\p{scx=Thai}])[\p{L}\p{N}]/u;

/** Parses Markdown into paragraphs, headings, lists and text that is plain or bold. */
export function readMarkdown(markdown: string): StateNode {
  const parts = parse(annotate(markdown));
  const [only] = parts;
  // Models like to wrap a whole answer in a ```markdown fence.
  const isWrapped =
    parts.length === 1 && typeof only === "object" && /^(?:md|markdown)$/i.test(only.props.language ?? "");
  return { type: "root", children: readParts(isWrapped ? parse(textOf(parts)) : parts, 0, 0) };
}

function readParts(parts: Part[], format: number, depth: number): StateNode[] {
  if (depth > MAX_NESTING) return [textNode(textOf(parts), format)];
  return joinStrings(reduceHtml(parts).flatMap(keepStars)).flatMap((part) =>
    typeof part === "string" ? textNode(part, format) : readElement(part, format, depth),
  );
}

/** The parser cuts text at will, even through an annotation. */
function joinStrings(parts: Part[]): Part[] {
  const joined: Part[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (typeof part === "string" && typeof last === "string") joined[joined.length - 1] = last + part;
    else joined.push(part);
  }
  return joined;
}

/** The stars of `20*30*40`, `a*b + c*d` and `2**3**4` are arithmetic, although Markdown takes them for emphasis. */
function keepStars(part: Part, index: number, parts: Part[]): Part[] {
  if (typeof part === "string" || !["em", "strong"].includes(part.type)) return [part];
  const [before = "", after = ""] = [parts[index - 1], parts[index + 1]].map((each) =>
    typeof each === "string" ? each : "",
  );
  const children = part.props.children ?? [];
  const edges = [before.slice(-1), after.slice(0, 1)];
  if (part.type === "em")
    return edges.some((edge) => WITHIN_A_WORD.test(edge)) ? ["*", ...reduceHtml(children), "*"] : [part];
  const isPower =
    edges.every((edge) => /[a-z\d]/i.test(edge)) && /\d/.test(edges[1] ?? "") && /^\d/.test(textOf(children));
  return isPower ? ["**", ...reduceHtml(children), "**"] : [part];
}

function readElement({ type, props }: Element, format: number, depth: number): StateNode[] {
  const parts = props.children ?? [];
  const children = (bits = format): StateNode[] => readParts(parts, bits, depth + 1);
  const text = (value: string): StateNode => textNode(value, format);
  if (/^h[1-6]$/.test(type)) return [{ type: "heading", tag: type > "h3" ? "h3" : type, children: children() }];
  switch (type) {
    case "p":
    case "table":
      return [{ type: "paragraph", children: children() }];
    case "pre":
      return [{ type: "paragraph", children: [text(keepIndents(textOf(parts)))] }];
    case "ul":
    case "ol":
      return [{ type: "list", tag: type, start: props.start, children: withNumbers(children(), parts) }];
    case "li": {
      const box = props.checked === undefined ? [] : [text(checkBox(props.checked))];
      return [{ type: "listitem", children: [...box, ...children().flatMap(unwrapFirstParagraph)] }];
    }
    case "tr":
      return [
        ...parts.flatMap((cell, index) => readParts(index > 0 ? [CELL_DASH, cell] : [cell], format, depth + 1)),
        LINE_BREAK,
      ];
    case "td":
    case "th":
      return children().map((node) => ({ ...node, text: node.text?.replace(/\n+/g, CELL_LINE_SEPARATOR) }));
    case "br":
    case "hr":
      return [LINE_BREAK];
    case "strong":
      return children(BOLD);
    case "code":
      return [text(textOf(parts))];
    case "a":
      return [...children(), text(addressAfter(textOf(parts), props.href))];
    case "img":
      return [text((props.alt ?? "") + addressAfter(props.alt ?? "", props.src))];
    default:
      return children();
  }
}

function textNode(text: string, format: number): StateNode {
  return { type: "text", text: withoutAnnotations(text), format };
}

/** Markdown and HTML both drop ordinary spaces at the start of a line. */
function keepIndents(code: string): string {
  return code.replace(/^[ \t]+/gm, (indent) => indent.replaceAll("\t", "    ").replaceAll(" ", "\u00a0"));
}

/** Markdown counts on from the first item whatever the others say. That is meant only where they all say 1. */
function withNumbers(items: StateNode[], parts: Part[]): StateNode[] {
  const numbers = parts.map((item) => {
    const content = typeof item === "string" ? [] : (item.props.children ?? []);
    return writtenNumber(textOf(content.filter((part) => typeof part === "string" || !LIST_TAGS.has(part.type))));
  });
  if (numbers.every((number) => number === undefined || number === 1)) return items;
  return items.map((item, index) =>
    numbers[index] === undefined ? item : { ...item, $: { marker: `${numbers[index]}.` } },
  );
}

function unwrapFirstParagraph(node: StateNode, index: number): StateNode[] {
  return index === 0 && node.type === "paragraph" ? (node.children ?? []) : [node];
}

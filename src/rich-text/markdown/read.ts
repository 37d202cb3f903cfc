import { BOLD } from "../formats";
import { HIDDEN_TAGS, LAYOUT_TAGS, LINE_TAGS, LIST_TAGS, OTHER_TAGS } from "../html/tags";
import type { StateNode } from "../parse-state";
import { withAddress } from "../plain-text";

/** `Bun.markdown.react` is the parser's only output that is a tree. Its elements are plain data and need no React. */
type Part = string | Element;

interface Element {
  type: string;
  props: {
    children?: Part[];
    href?: string;
    src?: string;
    alt?: string;
    language?: string;
    start?: number;
    checked?: boolean;
  };
}

/** Markup nested deeper than this is read as bare text. */
const MAX_NESTING = 24;
const LINE_BREAK: StateNode = { type: "linebreak" };

/** Parses Markdown into paragraphs, headings, lists and text that is plain or bold. */
export function readMarkdown(markdown: string): StateNode {
  const parts = parse(markdown);
  const [only] = parts;
  // Models like to wrap a whole answer in a ```markdown fence.
  const isWrapped =
    parts.length === 1 && typeof only === "object" && /^(?:md|markdown)$/i.test(only.props.language ?? "");
  return { type: "root", children: readParts(isWrapped ? parse(textOf(parts)) : parts, 0, 0) };
}

function parse(markdown: string): Part[] {
  const root = Bun.markdown.react(markdown, undefined, { noHtmlBlocks: true }) as unknown as Element;
  return root.props.children ?? [];
}

function readParts(parts: Part[], format: number, depth: number): StateNode[] {
  if (depth > MAX_NESTING) return [{ type: "text", text: textOf(parts), format }];
  return reduceHtml(parts).flatMap((part) =>
    typeof part === "string" ? { type: "text", text: part, format } : readElement(part, format, depth),
  );
}

function readElement({ type, props }: Element, format: number, depth: number): StateNode[] {
  const parts = props.children ?? [];
  const children = (bits = format): StateNode[] => readParts(parts, bits, depth + 1);
  const text = (value: string): StateNode => ({ type: "text", text: value, format });
  if (/^h[1-6]$/.test(type)) return [{ type: "heading", tag: type > "h3" ? "h3" : type, children: children() }];
  switch (type) {
    case "p":
    case "table":
      return [{ type: "paragraph", children: children() }];
    case "pre":
      return [{ type: "paragraph", children: [text(textOf(parts))] }];
    case "ul":
    case "ol":
      return [{ type: "list", tag: type, start: props.start, children: children() }];
    case "li": {
      const box = props.checked === undefined ? [] : [text(props.checked ? "☑ " : "☐ ")];
      return [{ type: "listitem", children: [...box, ...children().flatMap(unwrapFirstParagraph)] }];
    }
    case "tr":
      return [
        ...parts.flatMap((cell, index) => readParts(index > 0 ? [" — ", cell] : [cell], format, depth + 1)),
        LINE_BREAK,
      ];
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

function unwrapFirstParagraph(node: StateNode, index: number): StateNode[] {
  return index === 0 && node.type === "paragraph" ? (node.children ?? []) : [node];
}

/** Drops HTML tags, each of which is a part of its own. `<order number>` and `List<String>` are not HTML, and stay. */
function reduceHtml(parts: Part[]): Part[] {
  const kept: Part[] = [];
  let link: { start: number; href?: string } | undefined;
  let hiddenFrom: number | undefined;
  for (const part of parts) {
    const source = typeof part === "string" && part.endsWith(">") ? part : "";
    const [, closes, name = ""] = /^<(\/?)([a-z]\w*)[\s/>]/i.exec(source) ?? [];
    const tag = name.toLowerCase();
    if (tag === "br" || LINE_TAGS.has(tag) || LIST_TAGS.has(tag) || LAYOUT_TAGS.has(tag)) {
      if (tag === "br" || kept.at(-1) !== "\n") kept.push("\n");
    } else if (HIDDEN_TAGS.has(tag)) {
      if (closes) kept.splice(hiddenFrom ?? kept.length);
      hiddenFrom = closes ? undefined : kept.length;
    } else if (tag === "a") {
      if (closes && link) kept.push(addressAfter(textOf(kept.slice(link.start)), link.href));
      link = closes ? undefined : { start: kept.length, href: /\shref=["']?([^"'\s>]+)/i.exec(source)?.[1] };
    } else if (!OTHER_TAGS.has(tag) && !source.startsWith("<!--")) kept.push(part);
  }
  return kept;
}

function addressAfter(label: string, address: string | undefined): string {
  return label === "" ? (address ?? "") : withAddress(label, address).slice(label.length);
}

/** Without recursion, since the parts may be nested to any depth. */
function textOf(parts: Part[]): string {
  let text = "";
  const pending = parts.toReversed();
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (typeof part === "string") text += part;
    else {
      if (LINE_TAGS.has(part.type) || part.type === "br") text += "\n";
      for (const child of (part.props.children ?? [part.props.alt ?? ""]).toReversed()) pending.push(child);
    }
  }
  return text;
}

import { HIDDEN_TAGS, LAYOUT_TAGS, LINE_TAGS, LIST_TAGS } from "../../rich-text/html/tags";
import { linkAttributes } from "../../rich-text/links";
import type { MailFiles } from "../files";
import { MAX_BODY_LINES } from "../limits";
import { oneLine, printable } from "../text/characters";
import type { Line, ListItem } from "../text/lines";
import { LineWriter, type Setting } from "./line-writer";
import { ShallowParser } from "./shallow-parser";

type Attributes = Record<string, string>;

interface Element extends Setting {
  edge?: "line" | "paragraph";
  list?: ListItem["list"];
  row?: { cells: number };
}

const SLICE = 16 * 1024;
/** Elements and attributes together. */
const MAX_MARKUP = 300_000;
const MAX_CHARACTERS = 1_000_000;
const MAX_LINK_LENGTH = 2048;
/** Deeper lists and quotes are shown at this level. */
const MAX_LEVELS = 8;
const FORMATS = new Map(
  Object.entries({
    b: "b",
    strong: "b",
    i: "i",
    em: "i",
    u: "u",
    s: "s",
    strike: "s",
    del: "s",
    code: "code",
    th: "b",
  }),
);
const FORMAT_STYLES: [string, RegExp][] = [
  ["b", /font-weight:(?:bold|[6-9]00)/],
  ["i", /font-style:italic/],
  ["s", /line-through/],
];

/** Reads a mail's HTML into lines. Nothing of its markup is kept but formats, lists and the addresses of links. */
export class HtmlReader {
  truncated = false;
  private writer = new LineWriter();
  private elements: Element[] = [];
  private markup = 0;
  private characters = 0;

  constructor(private readonly files: MailFiles) {}

  /** The limits hold for all calls together. */
  read(html: string): Line[] {
    this.writer = new LineWriter();
    this.elements = [];
    const parser = new ShallowParser(
      {
        onopentag: (tag, attributes) => this.open(tag, attributes),
        onclosetag: (tag) => this.close(tag),
        ontext: (text) => this.text(text),
        onattribute: () => this.markup++,
      },
      () => this.elements.length,
    );
    for (let at = 0; at < html.length && !this.truncated; at += SLICE) {
      const size = this.characters + this.writer.size;
      this.truncated = this.markup > MAX_MARKUP || size > MAX_CHARACTERS || this.writer.lines.length > MAX_BODY_LINES;
      if (!this.truncated) parser.write(html.slice(at, at + SLICE));
    }
    parser.end();
    this.writer.endLine();
    this.characters += this.writer.size;
    return this.writer.lines;
  }

  private get current(): Element {
    return this.elements.at(-1) ?? OUTERMOST;
  }

  private open(tag: string, attributes: Attributes): void {
    this.markup++;
    const style = (attributes.style ?? "").slice(0, 2000).toLowerCase().replace(/\s+/g, "");
    const element: Element = { ...this.current, edge: edgeOf(tag, attributes, style, this.current) };
    this.elements.push(element);
    element.isHidden ||= HIDDEN_TAGS.has(tag) || "hidden" in attributes || /(?:^|;)display:none/.test(style);
    if (element.isHidden) return;

    if (tag === "blockquote" && this.isQuote(attributes, style)) {
      element.quoteDepth = Math.min(element.quoteDepth + 1, MAX_LEVELS);
    }
    if (attributes.id?.endsWith("divRplyFwdMsg") && element.quoteDepth === 0) this.writer.startsHeaders = true;
    if (tag === "a") element.link = linkOf(attributes);
    if (/^(?:pre|h[1-6])$/.test(tag)) element.block = tag;
    if (tag === "pre" || /white-space:pre(?!-line)/.test(style)) element.keepsSpace = true;
    for (const format of [FORMATS.get(tag), ...FORMAT_STYLES.map(([name, rule]) => rule.test(style) && name)]) {
      if (format && !element.formats.includes(format)) element.formats = [...element.formats, format];
    }
    this.openList(tag, attributes, element);

    if (tag === "tr") element.row = { cells: 0 };
    if (tag === "td" || tag === "th") this.writer.startCell(!element.row || element.row.cells++ === 0);
    else if (tag === "br") this.writer.breakLine(element);
    else if (tag === "img") this.image(attributes, element);
    if (element.edge) this.writer.breakBlock(element.edge);
  }

  private openList(tag: string, attributes: Attributes, element: Element): void {
    if (LIST_TAGS.has(tag)) {
      const start = /^\d{1,6}$/.test(attributes.start ?? "") ? Number(attributes.start) : 1;
      element.list = { tag: tag === "ol" ? "ol" : "ul", count: start - 1 };
      // Gmail puts a nested list beside its item, not within it.
      const parent = this.elements.at(-2);
      const item = parent?.list && this.latestItems.get(parent.list);
      if (item && !element.items.includes(item)) element.items = [...element.items, item].slice(0, MAX_LEVELS);
    } else if (tag === "li") {
      const list = element.list ?? { tag: "ul", count: 0 };
      const item = { list, number: ++list.count };
      this.latestItems.set(list, item);
      element.items = [...element.items.slice(0, MAX_LEVELS - 1), item];
    }
  }

  private readonly latestItems = new WeakMap<ListItem["list"], ListItem>();

  private close(tag: string): void {
    const element = this.elements.pop();
    if (!element || element.isHidden) return;
    if (tag === "tr" || tag === "table") this.writer.endRow();
    if (element.edge) this.writer.breakBlock(element.edge);
  }

  private text(source: string): void {
    const setting = this.current;
    if (setting.isHidden) return;
    const text = printable(source);
    if (!setting.keepsSpace) {
      this.writer.write(text.replace(/[ \t\r\n]+/g, " "), setting);
      return;
    }
    for (const [index, line] of text.split(/\r?\n/).entries()) {
      if (index > 0) this.writer.breakLine(setting);
      this.writer.write(line, setting);
    }
  }

  /** Of a remote image only the description is kept, and of a spacer or a tracking pixel nothing. */
  private image({ src = "", alt, width, height }: Attributes, setting: Setting): void {
    const file = this.files.findImage(src.trim());
    const name = file === undefined ? oneLine(alt ?? "", 200) : this.files.list[file]?.name;
    const isTiny = [width, height].some((size) => /^[0-3](?:px)?$/.test(size ?? ""));
    if (file === undefined && (isTiny || alt === "")) return;
    this.writer.write(name ? `[image: ${name}]` : "[image]", setting, file);
  }

  /** Editors also use `<blockquote>` to indent the writer's own text. */
  private isQuote({ type, cite, class: classes = "" }: Attributes, style: string): boolean {
    if (type?.toLowerCase() === "cite" || cite || /quote|cite/i.test(classes)) return true;
    if (style.includes("border:none") && !style.includes("border-left:solid")) return false;
    return style.includes("border-left") || /[:：]$/.test(this.writer.latestText.trimEnd());
  }
}

const OUTERMOST: Element = { formats: [], items: [], quoteDepth: 0 };

function edgeOf(tag: string, attributes: Attributes, style: string, parent: Element): Element["edge"] {
  if (tag === "p") {
    // Outlook makes a paragraph without margins of every line.
    const isTight = /mso/i.test(attributes.class ?? "") || /margin(?:-bottom)?:0(?![.\d])/.test(style);
    return isTight || parent.items.length > 0 ? "line" : "paragraph";
  }
  if (tag === "hr" || /^h[1-6]$/.test(tag)) return "paragraph";
  if (tag === "td" || tag === "th") return undefined;
  return LINE_TAGS.has(tag) || LIST_TAGS.has(tag) || LAYOUT_TAGS.has(tag) ? "line" : undefined;
}

function linkOf({ href = "" }: Attributes): string | undefined {
  if (href.length > MAX_LINK_LENGTH) return undefined;
  return linkAttributes(printable(href).replace(/[\t\r\n]/g, ""), undefined, undefined).url;
}

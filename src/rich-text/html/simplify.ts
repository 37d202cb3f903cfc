import { Parser } from "htmlparser2";
import { ListCounter } from "../../protocol/list-counter";
import { inScript, meaningOf, type Script, scriptOfElement } from "../../protocol/written-out";
import { CODE } from "../formats";
import { linkAttributes } from "../links";
import { Styles } from "./styles";
import { type Outline, survey } from "./survey";
import { HIDDEN_TAGS, LAYOUT_TAGS, LINE_TAGS, LIST_TAGS } from "./tags";
import { isWordMarker, joinWordItems, WORD_ITEM_END, type WordItem, wordItemOf, wordItemStart } from "./word-lists";
import { DIVIDER, HtmlWriter, type Look } from "./writer";

type Attributes = Record<string, string>;

/** An open element, with what it inherits. */
interface Scope extends Look {
  tag: string;
  hidden: boolean;
  inMarker: boolean;
  /** In a list but not yet in one of its items. */
  inList?: boolean;
  /** The nearest block, as it was written out. A `div` is only a boundary and has no position. */
  block?: { tag: string; position?: number; wordItem?: WordItem };
  /** The nearest block that holds a line of text. Blocks inside it only break that line. */
  line?: string;
  script?: Script;
  /** Of the nearest list, if that is numbered. */
  counter?: ListCounter;
  /** In a table whose rows become lines. */
  inColumns?: boolean;
  row?: { cells: number };
}

/**
 * Rewrites HTML from any source with the few tags that Lexical imports well: styles become format tags, Word's
 * paragraphs become lists, layout becomes `<div>`.
 */
export function simplify(html: string): string {
  const simplifier = new Simplifier(survey(html));
  new Parser(simplifier).end(html);
  return joinWordItems(simplifier.writer.finish());
}

class Simplifier {
  readonly writer = new HtmlWriter();
  readonly #styles = new Styles();
  readonly #parents: Scope[] = [];
  #scope: Scope = { tag: "", format: 0, hidden: false, inMarker: false };
  readonly #outlines: Iterator<Outline, undefined>;

  constructor(outlines: Outline[]) {
    this.#outlines = outlines.values();
  }

  onopentag(tag: string, attributes: Attributes): void {
    const outline = this.#outlines.next().value;
    this.#parents.push(this.#scope);
    const scope = { ...this.#scope, tag };
    const style = attributes.style ?? "";
    this.#scope = scope;
    scope.hidden ||= HIDDEN_TAGS.has(tag) || "hidden" in attributes || /display:\s*none/i.test(style);
    if (scope.hidden) return;

    scope.inMarker ||= isWordMarker(style);
    if (tag === "a") scope.link = linkOf(attributes);
    scope.format = this.#styles.formatOf(tag, attributes, scope.format, scope.link !== undefined);
    if (LIST_TAGS.has(tag)) scope.counter = tag === "ol" ? new ListCounter(attributes, outline?.items ?? 0) : undefined;
    scope.inColumns ||= outline?.hasColumns;

    if (scope.row && /^t[dh]$/.test(tag)) this.writer.startCell(scope.row.cells++ === 0);
    else if (isBlock(tag)) this.#openBlock(scope, attributes);
    else scope.script = scriptOfElement(tag, style) ?? scope.script;
    if (tag === "tr" && scope.inColumns) scope.row = { cells: 0 };
    if (scope.line === "pre") this.#styleCodeBlock(scope, attributes);
    if (tag === "br" && scope.row) this.writer.endLineOfCell();
    else if (tag === "br") this.writer.lineBreak(scope);
    const meaning = meaningOf(tag, attributes);
    if (meaning) this.writer.text(meaning, scope);
  }

  onclosetag(): void {
    const { block } = this.#scope;
    this.#scope = this.#parents.pop() ?? this.#scope;
    if (!block || block === this.#scope.block) return;
    if (block.position === undefined) this.#divide(this.#scope);
    else if (block.wordItem) {
      this.writer.rewrite(block.position, wordItemStart(block.wordItem));
      this.writer.blockTag(WORD_ITEM_END);
    } else if (block.tag === "p" && this.writer.isLast(block.position)) {
      // An empty <p> shows nothing, whereas an empty Lexical paragraph is a blank line.
      this.writer.rewrite(block.position, DIVIDER);
    } else this.writer.blockTag(`</${block.tag}>`);
  }

  ontext(text: string): void {
    const scope = this.#scope;
    if (scope.tag === "style") this.#styles.addSheet(text);
    if (scope.hidden) return;
    if (scope.inMarker && scope.block?.wordItem) scope.block.wordItem.marker += text;
    else if (scope.line === "pre") this.writer.text(text, scope);
    else this.#writeWords(scope.script ? inScript(text, scope.script) : text, scope);
  }

  /** Word puts an item's marker between `<![if !supportLists]>` and `<![endif]>`. */
  oncomment(comment: string): void {
    if (/^\[if !supportLists\]$/i.test(comment)) this.#scope.inMarker = true;
    else if (/^\[endif\]$/i.test(comment)) this.#scope.inMarker = false;
  }

  onprocessinginstruction(_name: string, instruction: string): void {
    this.oncomment(instruction.slice(1));
  }

  #openBlock(scope: Scope, attributes: Attributes): void {
    const marker = scope.tag === "li" ? scope.counter?.next(attributes) : undefined;
    const isList = LIST_TAGS.has(scope.tag) && (!scope.line || scope.line === "li");
    const isLine = scope.tag === "li" ? scope.inList : LINE_TAGS.has(scope.tag) && !scope.line && !scope.inList;
    if (scope.row || (!isList && !isLine)) {
      scope.block = { tag: "div" };
      this.#divide(scope);
      if (marker) this.writer.text(`${marker} `, scope);
      return;
    }
    const { tag } = scope;
    const wordItem = tag === "p" ? wordItemOf(attributes.style ?? "") : undefined;
    const startTag = marker && scope.counter?.isUnusual ? `<li data-marker="${marker}">` : `<${tag}>`;
    scope.block = { tag, wordItem, position: this.writer.blockTag(startTag) };
    scope.inList = isList;
    if (isLine) scope.line = tag;
  }

  #divide(scope: Scope): void {
    if (scope.row) this.writer.endLineOfCell();
    else if (scope.line || scope.inList) this.writer.softBreak();
    else this.writer.blockTag(DIVIDER);
  }

  #styleCodeBlock(scope: Scope, attributes: Attributes): void {
    scope.format &= ~CODE;
    const language = /(?:^|\s)(language-[\w+#.-]+)/.exec(attributes.class ?? "")?.[1];
    const position = scope.block?.position;
    if (language && position !== undefined) this.writer.rewrite(position, `<pre class="${language}">`);
  }

  /** Spaces typed within a line are kept as they are; those that lay out the source collapse, as in a browser. */
  #writeWords(text: string, scope: Scope): void {
    const keepsSpaces = LINE_TAGS.has(scope.block?.tag ?? "");
    for (const [index, part] of text.split(/([ \t\r\n\f]+)/).entries()) {
      if (index % 2 === 1 && (!keepsSpaces || /[\r\n]/.test(part))) this.writer.softSpace(scope);
      else if (part !== "") this.writer.text(part, scope);
    }
  }
}

function isBlock(tag: string): boolean {
  return LINE_TAGS.has(tag) || LIST_TAGS.has(tag) || LAYOUT_TAGS.has(tag);
}

function linkOf(attributes: Attributes): Look["link"] {
  const isBookmark = !("href" in attributes) && ("name" in attributes || "id" in attributes);
  if (isBookmark) return undefined;
  const { url: href, target, rel } = linkAttributes(attributes.href, attributes.target, attributes.rel);
  const written = Object.entries({ href, target, rel }).map(([name, value]) =>
    value ? ` ${name}="${Bun.escapeHTML(value)}"` : "",
  );
  return { startTag: `<a${written.join("")}>` };
}

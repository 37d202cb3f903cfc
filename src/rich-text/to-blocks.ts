import { CELL_LINE_SEPARATOR, CELL_SEPARATOR, checkBox, inScript, scriptOfFormat } from "../protocol/written-out";
import type { Block, HeadingTag, Inline, List, ListItem } from "./blocks";
import { BOLD, CODE, ITALIC, STRIKETHROUGH, UNDERLINE } from "./formats";
import { linkAttributes } from "./links";
import type { StateNode } from "./parse-state";

const INLINE_TYPES = new Set(["text", "linebreak", "tab", "link", "autolink", "mark"]);
const BLOCK_TYPES = new Set([
  ...["root", "paragraph", "heading", "code", "list", "listitem"],
  ...["quote", "horizontalrule", "table", "tablerow", "tablecell"],
]);

/** Reshapes any tree of nodes into well-formed blocks. Nodes that are unknown or misplaced keep their text. */
export function toBlocks(parent: StateNode, blocks: Block[] = []): Block[] {
  let strays: StateNode[] = [];
  const wrapStrays = (): void => {
    const children = toInlines(strays);
    if (children.length > 0) blocks.push({ type: "paragraph", children });
    strays = [];
  };
  for (const node of contentOf(parent)) {
    if (BLOCK_TYPES.has(node.type) || (node.children && !INLINE_TYPES.has(node.type))) {
      wrapStrays();
      addBlock(node, blocks);
    } else strays.push(node);
  }
  wrapStrays();
  return blocks;
}

function addBlock(node: StateNode, blocks: Block[]): void {
  if (node.type === "paragraph") {
    blocks.push({ type: "paragraph", children: toInlines(contentOf(node)) });
  } else if (node.type === "heading") {
    const tag = matching(node.tag, /^h[1-6]$/i)?.toLowerCase() ?? "h1";
    blocks.push({ type: "heading", tag: tag as HeadingTag, children: toInlines(contentOf(node)) });
  } else if (node.type === "code") {
    const language = matching(node.language, /^[\w+#.-]{1,40}$/);
    blocks.push({ type: "code", language, children: toInlines(contentOf(node), { inCode: true }) });
  } else if (node.type === "list") {
    const list = toList(node);
    if (list.items.length > 0) blocks.push(list);
  } else if (isRow(node)) {
    blocks.push({ type: "paragraph", children: toInlines([node]) });
  } else toBlocks(node, blocks);
}

/** A row of one cell is only a frame around its blocks. */
function isRow(node: StateNode): boolean {
  return node.type === "tablerow" && contentOf(node).length > 1;
}

function toList(node: StateNode): List {
  const items: ListItem[] = [];
  for (const child of contentOf(node)) {
    const position = items.length;
    addItem(child.type === "listitem" ? contentOf(child) : [child], items);
    const item = items[position];
    if (!item) continue;
    item.marker = matching((child.$ as { marker?: unknown } | undefined)?.marker, /^\S{1,16}$/)?.toWellFormed();
    const hasBox = node.listType === "check" && (item.children.length > 0 || item.lists.length === 0);
    if (hasBox) item.checked = child.checked === true;
  }
  return { type: "list", ordered: isOrdered(node), start: startOf(node), items };
}

/** Lexical gives a nested list an item of its own; in HTML it belongs inside the item before. */
function addItem(content: StateNode[], items: ListItem[]): void {
  let line: StateNode[] = [];
  for (const node of content) {
    if (node.type !== "list") {
      line.push(node);
      continue;
    }
    const list = toList(node);
    if (list.items.length === 0) continue;
    items.push({ children: toInlines(line), lists: [] });
    while (items.length > 1 && isBlank(items.at(-1))) items.pop();
    items.at(-1)?.lists.push(list);
    line = [];
  }
  if (line.length > 0 || content.length === 0) items.push({ children: toInlines(line), lists: [] });
}

function isBlank(item: ListItem | undefined): boolean {
  return item?.children.length === 0 && item.lists.length === 0;
}

function toInlines(
  nodes: StateNode[],
  within: { inCode?: boolean; inLink?: boolean; inCell?: boolean } = {},
): Inline[] {
  const inlines: Inline[] = [];
  // A block among inline content is flattened onto a line of its own.
  let atBlockEdge = false;

  const add = (inline: Inline): void => {
    if (within.inCell && inline.type === "linebreak") {
      atBlockEdge = true;
      return;
    }
    if (atBlockEdge && inlines.length > 0 && inlines.at(-1)?.type !== "linebreak") {
      append(within.inCell ? { type: "text", text: CELL_LINE_SEPARATOR, format: 0 } : { type: "linebreak" });
    }
    append(inline);
    atBlockEdge = false;
  };

  const append = (inline: Inline): void => {
    const last = inlines.at(-1);
    if (inline.type === "text" && last?.type === "text" && last.format === inline.format) last.text += inline.text;
    else inlines.push(inline);
  };

  const addCell = (cell: StateNode, index: number): void => {
    if (index > 0) add({ type: "text", text: CELL_SEPARATOR, format: 0 });
    for (const inline of toInlines([cell], { ...within, inCell: true })) add(inline);
  };

  const addText = (text: string, format: unknown): void => {
    const supported = BOLD | ITALIC | STRIKETHROUGH | UNDERLINE | (within.inCode ? 0 : CODE);
    const asked = typeof format === "number" && format > 0 ? format : 0;
    const [bits, script] = [asked & supported, scriptOfFormat(asked)];
    const lines = (script ? inScript(text, script) : text).split(/\r\n?|\n/);
    // <pre> shows a newline as it is.
    for (const [index, line] of (within.inCode ? [lines.join("\n")] : lines).entries()) {
      if (index > 0) add({ type: "linebreak" });
      if (line !== "") add({ type: "text", text: line.toWellFormed(), format: bits });
    }
  };

  const visit = (node: StateNode): void => {
    if ((node.type === "link" || node.type === "autolink") && !within.inLink && node.isUnlinked !== true) {
      const children = toInlines(contentOf(node), { ...within, inLink: true });
      if (children.length > 0) add({ type: "link", children, ...linkAttributes(node.url, node.target, node.rel) });
      return;
    }
    const isBlock = BLOCK_TYPES.has(node.type);
    atBlockEdge ||= isBlock;
    if (node.type === "linebreak") add({ type: "linebreak" });
    if (isRow(node)) contentOf(node).forEach(addCell);
    else if (node.type === "list") contentOf(node).forEach((item, index) => void visit(withMarker(node, item, index)));
    else {
      if (node.text) addText(node.text, node.format);
      else if (node.type === "tab") addText("\t", node.format);
      node.children?.forEach(visit);
    }
    atBlockEdge ||= isBlock;
  };

  nodes.forEach(visit);
  return inlines;
}

/** An item of a list that is flattened, as in a table's cell, keeps its number or its box. */
function withMarker(list: StateNode, item: StateNode, index: number): StateNode {
  if (item.type !== "listitem" || item.children?.[0]?.type === "list") return item;
  const number = Number.isSafeInteger(item.value) ? item.value : startOf(list) + index;
  const marker = list.listType === "check" ? checkBox(item.checked === true) : isOrdered(list) ? `${number}. ` : "";
  return { ...item, text: marker + (item.text ?? "") };
}

function isOrdered(list: StateNode): boolean {
  return list.listType === "number" || (list.listType == null && list.tag === "ol");
}

function startOf({ start }: StateNode): number {
  return typeof start === "number" && /^-?\d{1,9}$/.test(String(start)) ? start : 1;
}

function contentOf(node: StateNode): StateNode[] {
  const children = node.children ?? [];
  return node.text ? [{ type: "text", text: node.text }, ...children] : children;
}

function matching(value: unknown, pattern: RegExp): string | undefined {
  return typeof value === "string" && pattern.test(value) ? value : undefined;
}

import { checkBox } from "../protocol/written-out";
import type { Block, Inline, List, ListItem } from "./blocks";

/** HTML collapses ordinary spaces. */
const INDENT = "\u00a0".repeat(4);
/** Deeper levels share an indent, so that it cannot multiply the size of a message. */
const MAX_INDENTS = 4;

/**
 * The allowed HTML has no check boxes, and every `<ol>` in it counts 1, 2, 3. So boxes become characters, and a list that
 * counts otherwise becomes lines that begin with their numbers. Markdown can say where an outer list starts: `keepStart`.
 */
export function writeOutMarkers(blocks: Block[], { keepStart = false } = {}): Block[] {
  return blocks.map((block) => {
    if (block.type !== "list") return block;
    if (countsFrom(keepStart ? block.start : 1, block)) return keepList(block);
    return { type: "paragraph", children: toLines(block, 0).slice(1) };
  });
}

function markerOf(list: List, item: ListItem, index: number): string {
  return list.ordered ? (item.marker ?? `${list.start + index}.`) : "•";
}

function countsFrom(start: number, list: List): boolean {
  return !list.ordered || list.items.every((item, index) => markerOf(list, item, index) === `${start + index}.`);
}

function keepList(list: List): List {
  const items = list.items.map((item): ListItem => {
    const children = withBox(item);
    if (item.lists.every((nested) => countsFrom(1, nested))) return { children, lists: item.lists.map(keepList) };
    const lines = item.lists.flatMap((nested) => toLines(nested, 0));
    return { children: children.length > 0 ? [...children, ...lines] : lines.slice(1), lists: [] };
  });
  return { ...list, items };
}

/** Each line comes after a line break. */
function toLines(list: List, depth: number, lines: Inline[] = []): Inline[] {
  for (const [index, item] of list.items.entries()) {
    const marker = `${INDENT.repeat(Math.min(depth, MAX_INDENTS))}${markerOf(list, item, index)} `;
    lines.push({ type: "linebreak" }, plain(marker));
    for (const inline of withBox(item)) lines.push(inline);
    for (const nested of item.lists) toLines(nested, depth + 1, lines);
  }
  return lines;
}

function withBox({ checked, children }: ListItem): Inline[] {
  return checked === undefined ? children : [plain(checkBox(checked)), ...children];
}

function plain(text: string): Inline {
  return { type: "text", text, format: 0 };
}

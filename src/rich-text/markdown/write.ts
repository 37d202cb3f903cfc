import type { Block, Inline, List } from "../blocks";
import { writeOutMarkers } from "../list-markers";
import { isVisible, writtenText } from "../plain-text";
import { writeLines } from "./write-line";

const MAX_LIST_DEPTH = 6;
/** Markdown reads at most nine digits as an item's number. */
const MAX_NUMBER = 999_999_999;

/** A list item with its place in the outline. */
interface Row {
  depth: number;
  ordered: boolean;
  start: number;
  text: string;
}

/** Writes blocks as Markdown that CommonMark parsers and @lexical/markdown read alike. */
export function writeMarkdown(blocks: Block[]): string {
  const written: string[] = [];
  let rows: Row[] = [];
  for (const block of writeOutMarkers(joinLists(blocks), { keepStart: true })) {
    if (block.type === "list") {
      addRows(block, 0, rows);
      continue;
    }
    const text =
      block.type === "heading" ? writeHeading(block.tag, block.children) : joinLines(writeLines(block.children));
    if (text.trim() === "") continue;
    written.push(writeRows(rows), text);
    rows = [];
  }
  return [...written, writeRows(rows)]
    .join("\n\n")
    .replace(/\n{3,}/g, "\n\n")
    .replace(/^\n+|\n+$/g, "");
}

/** Numbered lists with nothing between them are read back as one, so each item holds on to its number. */
function joinLists(blocks: Block[]): Block[] {
  const joined: Block[] = [];
  for (const block of blocks.filter((each) => isVisible(writtenText([each])))) {
    if (block.type !== "list" || !block.ordered) {
      joined.push(block);
      continue;
    }
    const items = block.items
      .map((item, index) => ({ ...item, marker: item.marker ?? `${block.start + index}.` }))
      .filter((item) => isVisible(writtenText([{ ...block, items: [item] }])));
    const last = joined.at(-1);
    if (last?.type === "list" && last.ordered) last.items.push(...items);
    else joined.push({ ...block, items });
  }
  return joined;
}

/** Lexical takes even an escaped backslash at a line's end for a hard break, unless two spaces make one instead. */
function joinLines(lines: string[]): string {
  return lines.join("\n").replace(/(\\(?:\*\*)?)\n(?=.)/g, "$1  \n");
}

function writeHeading(tag: string, children: Inline[]): string {
  const oneLine = children.map(
    (inline): Inline => (inline.type === "linebreak" ? { type: "text", text: " ", format: 0 } : inline),
  );
  const line = writeLines(oneLine)[0]?.trimStart();
  // Hashes at the end of a heading would be read as its closing mark.
  return line ? `${"#".repeat(Number(tag[1]))} ${line.replace(/ (#+)$/, " \\$1")}` : "";
}

function addRows({ items, ordered, start }: List, depth: number, rows: Row[]): void {
  for (const item of items) {
    // Further lines are not indented, because Lexical would keep the spaces.
    const text = joinLines(writeLines(item.children).filter(Boolean)).trimStart();
    // Only a list that starts at 1 may interrupt the text of the item above it.
    if (text) rows.push({ depth, ordered, start: depth === 0 ? start : 1, text });
    for (const nested of item.lists) addRows(nested, text ? Math.min(depth + 1, MAX_LIST_DEPTH - 1) : depth, rows);
  }
}

function writeRows(rows: Row[]): string {
  const open: { ordered: boolean; number: number; childIndent: number }[] = [];
  const lines = rows.map(({ depth, ordered, start, text }) => {
    const sibling = open.splice(depth)[0];
    const continues = sibling?.ordered === ordered;
    const number = continues ? Math.min(sibling.number + 1, MAX_NUMBER) : start;
    const marker = ordered ? `${number}. ` : "- ";
    const indent = open.at(-1)?.childIndent ?? 0;
    open.push({ ordered, number, childIndent: indent + Math.max(4, marker.length) });
    return `${depth === 0 && !continues ? "\n" : ""}${" ".repeat(indent)}${marker}${text}`;
  });
  return lines.join("\n");
}

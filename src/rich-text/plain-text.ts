import type { Block, Inline, List } from "./blocks";

const VISIBLE = /[^\s\p{Cc}\p{Default_Ignorable_Code_Point}]/u;

/** Whether a reader would see anything: spaces, control and zero-width characters are not enough. */
export function isVisible(text: string): boolean {
  return VISIBLE.test(text);
}

/** The characters that the sender wrote, a line to each block and list item. */
export function writtenText(blocks: Block[]): string {
  return blocks.map(writtenBlock).join("\n").trim();
}

/** The same for reading without HTML: with list markers, and addresses after links. */
export function readableText(blocks: Block[]): string {
  return blocks
    .map((block) => (block.type === "list" ? readableList(block, "") : readableLine(block.children)))
    .join("\n")
    .trim();
}

function writtenBlock(block: Block): string {
  if (block.type !== "list") return writtenLine(block.children);
  return block.items.map((item) => [writtenLine(item.children), ...item.lists.map(writtenBlock)].join("\n")).join("\n");
}

function writtenLine(inlines: Inline[]): string {
  let line = "";
  for (const inline of inlines) {
    if (inline.type === "link") line += writtenLine(inline.children);
    else line += inline.type === "text" ? inline.text : "\n";
  }
  return line;
}

function readableList(list: List, indent: string): string {
  const items = list.items.map((item, index) => {
    const marker = list.ordered ? `${list.start + index}. ` : "- ";
    const hanging = indent + " ".repeat(marker.length);
    const line = indent + marker + readableLine(item.children).replaceAll("\n", `\n${hanging}`);
    return [line, ...item.lists.map((nested) => readableList(nested, hanging))].join("\n");
  });
  return items.join("\n");
}

function readableLine(inlines: Inline[]): string {
  let line = "";
  for (const inline of inlines) {
    if (inline.type === "link") line += withAddress(writtenLine(inline.children), inline.url);
    else line += inline.type === "text" ? inline.text : "\n";
  }
  return line;
}

/** A link as text: its label, then its address unless the label already says it. */
export function withAddress(label: string, url: string | undefined): string {
  return !url || bare(url) === bare(label) ? label : `${label} (${url})`;
}

function bare(address: string): string {
  return address.trim().replace(/^(?:https?:\/\/|mailto:|tel:)|\/$/gi, "");
}

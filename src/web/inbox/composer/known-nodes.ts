import { CELL_LINE_SEPARATOR, CELL_SEPARATOR, textInFields } from "../../../protocol/written-out";
import type { StateNode } from "./content";

const BLOCKS = new Set(["paragraph", "heading", "quote", "code", "list", "listitem"]);
const INLINES = new Set(["text", "linebreak", "tab", "code-highlight", "link", "autolink"]);

/** A root's children in nodes that the editor has. A state from the API may hold any, and they keep their words. */
export function toKnownBlocks(root: StateNode): StateNode[] {
  const blocks: StateNode[] = [];
  let line: StateNode[] | undefined;
  for (const node of childrenOf(root)) {
    if (BLOCKS.has(node.type)) {
      blocks.push(node);
      line = undefined;
    } else if (line) line.push(node);
    else {
      line = [node];
      blocks.push({ type: "paragraph", children: line });
    }
  }
  return blocks;
}

function childrenOf(node: StateNode): StateNode[] {
  return (node.children ?? []).flatMap(toKnown);
}

function toKnown(node: StateNode): StateNode[] {
  if (BLOCKS.has(node.type) || INLINES.has(node.type))
    return [node.children ? { ...node, children: childrenOf(node) } : node];
  if (node.type === "tablerow")
    return [{ type: "paragraph", children: joined((node.children ?? []).map(toLine), CELL_SEPARATOR) }];
  const text = node.text || textInFields({ ...node });
  const format = typeof node.format === "number" ? node.format : 0;
  return [...(text ? [{ type: "text", text, format }] : []), ...childrenOf(node)];
}

function toLine(parent: StateNode): StateNode[] {
  const children = childrenOf(parent);
  if (!children.some(({ type }) => BLOCKS.has(type))) return children;
  return joined(
    children.map((child) => (BLOCKS.has(child.type) ? toLine(child) : [child])),
    CELL_LINE_SEPARATOR,
  );
}

function joined(parts: StateNode[][], text: string): StateNode[] {
  return parts.flatMap((part, index) => (index > 0 ? [{ type: "text", text }, ...part] : part));
}

import { $createCodeNode, $isCodeNode } from "@lexical/code";
import { $isLinkNode, type LinkNode } from "@lexical/link";
import { $insertList, $isListNode, $removeList } from "@lexical/list";
import { $createHeadingNode, $isHeadingNode, type HeadingTagType } from "@lexical/rich-text";
import { $setBlocksType } from "@lexical/selection";
import { $createLineBreakNode, $createParagraphNode, $findMatchingParent, $getRoot, $isElementNode } from "lexical";
import { $currentBlock, $isolateLines, $range } from "./lines";

export const textFormats = ["bold", "italic", "underline", "strikethrough", "code"] as const;
export type BlockType = "paragraph" | "bullet" | "number" | "codeblock" | HeadingTagType;

/** Every format, block type and "link" that applies at the selection. */
export function $activeFormats(): string[] {
  const selection = $range();
  const formats = textFormats.filter((format) => selection?.hasFormat(format));
  return [$blockType(), ...formats, ...($currentLink() ? ["link"] : [])];
}

export function $currentLink(): LinkNode | null {
  const node = $range()?.anchor.getNode();
  return node ? $findMatchingParent(node, $isLinkNode) : null;
}

function $blockType(): BlockType {
  const block = $currentBlock();
  if ($isListNode(block)) return block.getListType() === "number" ? "number" : "bullet";
  if ($isHeadingNode(block)) return block.getTag();
  return $isCodeNode(block) ? "codeblock" : "paragraph";
}

/** Gives the selected lines a block type, or makes paragraphs of them if they have it already. */
export function $toggleBlock(wanted: BlockType): void {
  if (!$range()) $getRoot().selectEnd();
  const current = $blockType();
  const type = current === wanted ? "paragraph" : wanted;
  $isolateLines();
  if (type === "bullet" || type === "number") {
    $insertList(type);
    return;
  }
  if (current === "bullet" || current === "number") $removeList();
  if (type === "codeblock") $makeCodeBlock();
  else
    $setBlocksType($range() ?? null, () => (type === "paragraph" ? $createParagraphNode() : $createHeadingNode(type)));
}

function $makeCodeBlock(): void {
  const lines = [
    ...new Set(
      $range()
        ?.getNodes()
        .map((node) => node.getTopLevelElement()),
    ),
  ].filter($isElementNode);
  const code = $createCodeNode();
  lines[0]?.insertBefore(code);
  for (const [index, line] of lines.entries()) {
    if (index > 0) code.append($createLineBreakNode());
    code.append(...line.getChildren());
    line.remove();
  }
  code.selectEnd();
}

import { $createCodeNode } from "@lexical/code-core";
import { $createLinkNode } from "@lexical/link";
import { $createListItemNode, $createListNode } from "@lexical/list";
import { $createHeadingNode } from "@lexical/rich-text";
import {
  $createLineBreakNode,
  $createParagraphNode,
  $createTextNode,
  $getRoot,
  type ElementNode,
  type LexicalNode,
} from "lexical";
import type { Block, Inline } from "./blocks";

/** Fills the active editor state with the blocks. */
export function $appendBlocks(blocks: Block[]): void {
  $fill($getRoot(), blocks.map($blockNode));
}

function $blockNode(block: Block): LexicalNode {
  switch (block.type) {
    case "paragraph":
      return $fill($createParagraphNode(), block.children.map($inlineNode));
    case "heading":
      return $fill($createHeadingNode(block.tag), block.children.map($inlineNode));
    case "code":
      return $fill($createCodeNode(block.language), block.children.map($inlineNode));
    case "list": {
      const items = block.items.map((item) =>
        $fill($createListItemNode(), [...item.children.map($inlineNode), ...item.lists.map($blockNode)]),
      );
      return $fill($createListNode(block.ordered ? "number" : "bullet", block.start), items);
    }
  }
}

function $inlineNode(inline: Inline): LexicalNode {
  switch (inline.type) {
    case "text":
      return $createTextNode(inline.text).setFormat(inline.format);
    case "linebreak":
      return $createLineBreakNode();
    case "link":
      return $fill($createLinkNode(inline.url, inline), inline.children.map($inlineNode));
  }
}

function $fill(parent: ElementNode, children: LexicalNode[]): LexicalNode {
  return parent.splice(0, 0, children);
}

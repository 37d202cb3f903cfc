import { $insertGeneratedNodes } from "@lexical/clipboard";
import {
  $createParagraphNode,
  $getEditor,
  $getRoot,
  $getSelection,
  $isParagraphNode,
  $parseSerializedNode,
  type LexicalNode,
  type RangeSelection,
} from "lexical";
import { type ComposedContent, textOf } from "./content";
import { toKnownBlocks } from "./known-nodes";
import { $stayRich } from "./stays-rich";

export function $clear(): RangeSelection {
  const paragraph = $createParagraphNode();
  $getRoot().clear().append(paragraph);
  const selection = paragraph.select();
  selection.setFormat(0);
  return selection;
}

export function $setContent(content: ComposedContent): void {
  const blocks = $blocksOf(content);
  $stayRich(blocks !== undefined && JSON.parse(content.content).root.$?.staysRich === true);
  if (!blocks) {
    $clear().insertRawText(textOf(content));
    return;
  }
  $getRoot()
    .clear()
    .append(...blocks);
  $selectEnd();
}

/** Puts content at the caret. */
export function $insertContent(content: ComposedContent): void {
  if ($getRoot().getTextContent() === "") {
    $setContent(content);
    return;
  }
  const blocks = $blocksOf(content);
  const selection = $getSelection() ?? $getRoot().selectEnd();
  if (blocks) $insertGeneratedNodes($getEditor(), blocks, selection);
  else selection.insertRawText(textOf(content));
}

/** Leaves the caret in a paragraph at the end, where Enter sends. In a list it would add an item. */
export function $selectEnd(): void {
  const root = $getRoot();
  if (!$isParagraphNode(root.getLastChild())) root.append($createParagraphNode());
  root.selectEnd();
}

/** Undefined for plain text, and for a state that this editor cannot read: its text is then used. */
function $blocksOf({ content, contentFormat }: ComposedContent): LexicalNode[] | undefined {
  if (contentFormat === "plain") return undefined;
  try {
    return toKnownBlocks(JSON.parse(content).root).map((block) => $parseSerializedNode({ version: 1, ...block }));
  } catch {
    return undefined;
  }
}

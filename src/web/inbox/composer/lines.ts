import { $isListNode } from "@lexical/list";
import { $isHeadingNode } from "@lexical/rich-text";
import {
  $createParagraphNode,
  $getSelection,
  $isElementNode,
  $isLineBreakNode,
  $isParagraphNode,
  $isRangeSelection,
  COMMAND_PRIORITY_LOW,
  INSERT_LINE_BREAK_COMMAND,
  INSERT_PARAGRAPH_COMMAND,
  KEY_SPACE_COMMAND,
  type LexicalEditor,
  type LexicalNode,
  mergeRegister,
  type PointType,
  type RangeSelection,
} from "lexical";

export function $range(): RangeSelection | undefined {
  const selection = $getSelection();
  return $isRangeSelection(selection) ? selection : undefined;
}

/** The paragraph, heading, list or code block that holds the caret. */
export function $currentBlock(): LexicalNode | null | undefined {
  return $range()?.anchor.getNode().getTopLevelElement();
}

/** What precedes the caret in its run of text. */
export function $textBeforeCaret(): string {
  const selection = $range();
  if (!selection?.isCollapsed() || selection.anchor.type !== "text") return "";
  return selection.anchor.getNode().getTextContent().slice(0, selection.anchor.offset);
}

/** Makes "new line" mean one thing whichever key asks for it: a line of the paragraph, or the list's next item. */
export function registerLines(editor: LexicalEditor): () => void {
  return mergeRegister(
    editor.registerCommand(
      INSERT_PARAGRAPH_COMMAND,
      () => $isParagraphNode($currentBlock()) && editor.dispatchCommand(INSERT_LINE_BREAK_COMMAND, false),
      COMMAND_PRIORITY_LOW,
    ),
    editor.registerCommand(
      INSERT_LINE_BREAK_COMMAND,
      () => {
        const block = $currentBlock();
        return ($isListNode(block) || $isHeadingNode(block)) && editor.dispatchCommand(INSERT_PARAGRAPH_COMMAND);
      },
      COMMAND_PRIORITY_LOW,
    ),
    editor.registerCommand(
      KEY_SPACE_COMMAND,
      () => {
        // Markdown shortcuts only see the start of a paragraph, and should work at the start of any line.
        if ($lineStartsWith(/^([-*+]|1\.|#{1,6}|```\w*)$/)) $isolateLines();
        return false;
      },
      COMMAND_PRIORITY_LOW,
    ),
  );
}

/** Whether the current line, up to the caret, is matched by `marker`. */
export function $lineStartsWith(marker: RegExp): boolean {
  const before = $range()?.anchor.getNode().getPreviousSibling();
  return marker.test($textBeforeCaret()) && (!before || $isLineBreakNode(before));
}

/** Turns each selected line into a paragraph of its own, so that a block format leaves the other lines alone. */
export function $isolateLines(): void {
  const selection = $range();
  if (!selection) return;
  const [start, end] = selection.isBackward()
    ? [selection.focus, selection.anchor]
    : [selection.anchor, selection.focus];
  const breaks = new Set([
    $siblingsAround(start).before.findLast($isLineBreakNode),
    ...(selection.isCollapsed() ? [] : selection.getNodes().filter($isLineBreakNode)),
    $siblingsAround(end).after.find($isLineBreakNode),
  ]);
  for (const lineBreak of breaks) if (lineBreak) $splitAt(lineBreak, [start, end]);
}

function $siblingsAround(point: PointType): { before: LexicalNode[]; after: LexicalNode[] } {
  const node: LexicalNode = point.getNode();
  if ($isElementNode(node) && !node.isInline()) {
    return { before: node.getChildren().slice(0, point.offset), after: node.getChildren().slice(point.offset) };
  }
  const parent = node.getParent();
  const inline = parent?.isInline() ? parent : node;
  return { before: inline.getPreviousSiblings(), after: inline.getNextSiblings() };
}

function $splitAt(lineBreak: LexicalNode, points: PointType[]): void {
  const paragraph = lineBreak.getParent();
  if (!$isParagraphNode(paragraph)) return;
  const index = lineBreak.getIndexWithinParent();
  const rest = $createParagraphNode();
  for (const point of points) {
    if (point.key === paragraph.getKey() && point.offset > index) {
      point.set(rest.getKey(), point.offset - index - 1, "element");
    }
  }
  const kept = points.map(({ key, offset, type }) => ({ key, offset, type }));
  paragraph.insertAfter(rest.append(...lineBreak.getNextSiblings()), false);
  lineBreak.remove(true);
  for (const [at, { key, offset, type }] of kept.entries()) points[at]?.set(key, offset, type);
  // HTML does not show a break at a paragraph's end, so a blank line there becomes an empty paragraph.
  const blank = paragraph.getLastChild();
  if ($isLineBreakNode(blank)) $splitAt(blank, points);
}

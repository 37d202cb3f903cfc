import { $isListItemNode, $isListNode } from "@lexical/list";
import { $getRoot, type ElementNode } from "lexical";
import type { Block, List, ListItem } from "./blocks";
import { createEditor, EMPTY_STATE } from "./editor";
import { $appendBlocks } from "./to-nodes";

const editor = createEditor();

/** The blocks as a full serialized editor state, as Lexical's own editor would have written it. */
export function toState(blocks: Block[]): string {
  const state = editor.parseEditorState(EMPTY_STATE, () => {
    $appendBlocks(blocks.map((block) => (block.type === "list" ? wrapNestedLists(block) : block)));
    $numberItems($getRoot());
  });
  return JSON.stringify(state);
}

/** The editor expects each nested list to be alone in an item. */
function wrapNestedLists(list: List): List {
  const items = list.items.flatMap(({ children, lists }): ListItem[] => {
    const wrappers = lists.map((nested) => ({ children: [], lists: [wrapNestedLists(nested)] }));
    return children.length === 0 && lists.length > 0 ? wrappers : [{ children, lists: [] }, ...wrappers];
  });
  return { ...list, items };
}

function $numberItems(parent: ElementNode): void {
  for (const list of parent.getChildren().filter($isListNode)) {
    let value = list.getStart();
    for (const item of list.getChildren().filter($isListItemNode)) {
      item.setValue(value);
      if ($isListNode(item.getFirstChild())) $numberItems(item);
      else value++;
    }
  }
}

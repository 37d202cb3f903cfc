import { $getRoot, $getState, $setState, createState, type LexicalEditor, RootNode } from "lexical";

/**
 * What the assistant wrote is sent as rich text even if it has no formatting. The mark is part of the editor's state, so
 * it follows undo and is saved with the draft.
 */
const staysRich = createState("staysRich", { parse: (value) => value === true });

export function $stayRich(value: boolean): void {
  if ($getState($getRoot(), staysRich) !== value) $setState($getRoot(), staysRich, value);
}

/** Emptying the editor starts a new message. */
export function registerStaysRich(editor: LexicalEditor): () => void {
  return editor.registerNodeTransform(RootNode, (root) => {
    if (root.getChildren().every((block) => block.getTextContent() === "")) $stayRich(false);
  });
}

import { CodeNode } from "@lexical/code-core";
import { createHeadlessEditor } from "@lexical/headless";
import { LinkNode } from "@lexical/link";
import { ListItemNode, ListNode } from "@lexical/list";
import { HeadingNode } from "@lexical/rich-text";
import { Window } from "happy-dom";
import type { HTMLConfig, Klass, LexicalEditor, LexicalNode } from "lexical";

// A window is slow to make and to free, so there is one. Nothing is ever attached to its document.
const window = new Window({
  settings: {
    enableJavaScriptEvaluation: false,
    disableJavaScriptFileLoading: true,
    disableErrorCapturing: true,
    navigation: {
      disableMainFrameNavigation: true,
      disableChildFrameNavigation: true,
      disableChildPageNavigation: true,
    },
  },
});

export const document = window.document as unknown as Document;

export const EMPTY_STATE = { root: { type: "root", version: 1, children: [] } };

const MESSAGE_NODES = [HeadingNode, ListNode, ListItemNode, CodeNode, LinkNode];

/** A headless editor that knows the supported nodes. */
export function createEditor(html?: HTMLConfig, nodes: Klass<LexicalNode>[] = MESSAGE_NODES): LexicalEditor {
  const editor = createHeadlessEditor({
    nodes,
    html,
    onError(error) {
      throw error;
    },
  });
  // Lexical takes its document from the root element. The alternative, a global `document`, would make other
  // libraries believe that they run in a browser.
  editor._rootElement = document.createElement("div");
  return editor;
}

/** Runs `$work` on a new, empty state that is never committed: nothing carries over to the next conversion. */
export function inScratchState<Result>(editor: LexicalEditor, $work: () => Result): Result {
  let result: Result | undefined;
  editor.parseEditorState(EMPTY_STATE, () => {
    result = $work();
  });
  return result as Result;
}

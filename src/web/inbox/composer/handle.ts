import { $convertFromMarkdownString, $convertToMarkdownString } from "@lexical/markdown";
import { $getRoot, $getSelection, HISTORY_PUSH_TAG, type LexicalEditor } from "lexical";
import { type ComposedContent, toContent } from "./content";
import { $clear, $selectEnd, $setContent } from "./insert-content";
import { exportTransformers, importTransformers } from "./markdown";
import { $stayRich } from "./stays-rich";

export interface ComposerHandle {
  focus: () => void;
  isEmpty: () => boolean;
  getContent: () => ComposedContent;
  getMarkdown: () => string;
  /**
   * Replaces everything, in one step that can be undone, with text that will be sent as rich text. The returned function
   * brings the earlier text back.
   */
  replaceWithMarkdown: (markdown: string) => () => void;
  setContent: (content: ComposedContent) => void;
  insertText: (text: string) => void;
  clear: () => void;
}

/** Marks a change that the user did not type. */
export const notTypedTag = "not-typed";

export function createHandle(editor: LexicalEditor): ComposerHandle {
  const change = (update: () => unknown): void =>
    editor.update(update, { tag: [HISTORY_PUSH_TAG, notTypedTag], discrete: true });
  const getContent = (): ComposedContent => editor.read(() => toContent(editor.getEditorState().toJSON().root));
  const setContent = (content: ComposedContent): void => change(() => $setContent(content));

  return {
    focus() {
      // Lexical places the caret and leaves the focus to follow, which it does not in every browser.
      editor.focus(() => editor.getRootElement()?.focus({ preventScroll: true }), { defaultSelection: "rootEnd" });
    },
    isEmpty: () => getContent().content === "",
    getContent,
    getMarkdown: () => editor.read(() => $convertToMarkdownString(exportTransformers).trim()),
    replaceWithMarkdown(markdown) {
      const earlier = JSON.stringify(editor.read(() => editor.getEditorState().toJSON()));
      change(() => {
        $convertFromMarkdownString(markdown, importTransformers);
        $stayRich(true);
        $selectEnd();
      });
      return () => setContent({ content: earlier, contentFormat: "lexical" });
    },
    setContent,
    insertText: (text) => change(() => ($getSelection() ?? $getRoot().selectEnd()).insertRawText(text)),
    clear: () => change($clear),
  };
}

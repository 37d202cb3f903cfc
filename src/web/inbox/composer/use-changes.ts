import { useLexicalComposerContext } from "@lexical/react/LexicalComposerContext";
import type { EditorState } from "lexical";
import { useEffect, useEffectEvent } from "react";
import { type ComposedContent, toContent } from "./content";
import { notTypedTag } from "./handle";

interface Change {
  content: ComposedContent;
  state: EditorState;
  typed: boolean;
}

/** Calls back when the content changes, and not when only the selection moves. */
export function useChanges(listener: (change: Change) => void): void {
  const [editor] = useLexicalComposerContext();
  const onChange = useEffectEvent(listener);
  useEffect(() => {
    let earlier = JSON.stringify(editor.read(() => editor.getEditorState().toJSON()));
    return editor.registerUpdateListener(({ editorState: state, tags }) => {
      const json = state.toJSON();
      const now = JSON.stringify(json);
      if (now === earlier) return;
      earlier = now;
      onChange({ content: toContent(json.root), state, typed: !tags.has(notTypedTag) });
    });
  }, [editor]);
}

import { useLexicalComposerContext } from "@lexical/react/LexicalComposerContext";
import { useMemo, useState } from "react";
import { type ComposerHandle, createHandle } from "./handle";
import { useChanges } from "./use-changes";

/** For a component in a composer's `actions` or `above`: the composer that it is in. */
export function useComposer(): { handle: ComposerHandle; empty: boolean } {
  const [editor] = useLexicalComposerContext();
  const handle = useMemo(() => createHandle(editor), [editor]);
  const [empty, setEmpty] = useState(() => handle.isEmpty());
  useChanges(({ content }) => setEmpty(!content.content));
  return { handle, empty };
}

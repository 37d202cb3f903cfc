import { useLexicalComposerContext } from "@lexical/react/LexicalComposerContext";
import { useMemo } from "react";
import { type Address, type OpenComposer, useReceiveTyping } from "../shell/addressee";
import type { ComposerHandle } from "./handle";

/** Takes what is typed for this chat while the focus is elsewhere. */
export function useChatTyping({ focus, insertText }: ComposerHandle, { chatId, draftKey }: Partial<Address>): void {
  const [editor] = useLexicalComposerContext();
  const composer = useMemo((): OpenComposer | undefined => {
    const contains = (node: Node): boolean => editor.getRootElement()?.contains(node) ?? false;
    return chatId ? { chatId, draftKey, contains, focus, insertText } : undefined;
  }, [editor, chatId, draftKey, focus, insertText]);
  useReceiveTyping(composer);
}

import { useLexicalComposerContext } from "@lexical/react/LexicalComposerContext";
import { $getRoot, $parseSerializedNode, CLEAR_HISTORY_COMMAND, type EditorState, type LexicalEditor } from "lexical";
import { useState } from "react";
import { t } from "../i18n";
import { locale } from "../i18n/language";
import { errorMessage } from "../ui";
import { type ComposedContent, textOf } from "./content";
import { saveDraft } from "./drafts";
import { type ComposerHandle, notTypedTag } from "./handle";
import { $selectEnd } from "./insert-content";
import { $stayRich } from "./stays-rich";

export interface SendOptions {
  /** Return false, or throw an error to be shown, to keep the text. Without it the composer is a form field. */
  onSend?: (content: ComposedContent) => unknown;
  /** Lets a message with no text be sent, as when it has attachments. */
  allowEmpty?: boolean;
  /** In code points of visible text. */
  maxLength?: number;
  disabled?: boolean;
  draftKey?: string;
  /** Text to edit. It stays in the editor while it is being saved. */
  initial?: ComposedContent;
}

interface Sending {
  send: () => void;
  saving: boolean;
  error: string | undefined;
  dismissError: () => void;
}

export function useSend(handle: ComposerHandle, options: SendOptions): Sending {
  const { onSend, allowEmpty, maxLength = Infinity, disabled, draftKey, initial } = options;
  const [editor] = useLexicalComposerContext();
  const [error, setError] = useState<string>();
  const [saving, setSaving] = useState(false);

  async function isAccepted(content: ComposedContent): Promise<boolean> {
    try {
      return (await onSend?.(content)) !== false;
    } catch (refusal) {
      setError(errorMessage(refusal));
      return false;
    }
  }

  async function send(): Promise<void> {
    const content = handle.getContent();
    if (disabled || saving || (!content.content && !allowEmpty)) return;
    const length = [...textOf(content).trim()].length;
    if (length > maxLength) {
      const [has, limit] = [length, maxLength].map((count) => count.toLocaleString(locale));
      return setError(t("This message has {has} characters, and the limit is {limit}.", { has, limit }));
    }
    setError(undefined);
    if (initial) {
      setSaving(true);
      await isAccepted(content);
      return setSaving(false);
    }

    // Emptied at once, so that the next message can be typed while this one is on its way.
    const written = editor.getEditorState();
    handle.clear();
    editor.dispatchCommand(CLEAR_HISTORY_COMMAND, undefined);
    if (await isAccepted(content)) return;
    putBack(editor, written);
    // The user may have left for another conversation by now.
    saveDraft(draftKey, editor.getEditorState());
  }

  return { send, saving, error, dismissError: () => setError(undefined) };
}

/** Puts refused text back, ahead of anything typed since. */
function putBack(editor: LexicalEditor, written: EditorState): void {
  editor.update(
    () => {
      const root = $getRoot();
      if (root.getTextContent() === "") root.clear();
      const { children, $: marks } = written.toJSON().root;
      root.splice(0, 0, children.map($parseSerializedNode));
      if (marks?.staysRich) $stayRich(true);
      $selectEnd();
    },
    { tag: notTypedTag, discrete: true },
  );
}

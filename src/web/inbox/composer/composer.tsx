import { useLexicalComposerContext } from "@lexical/react/LexicalComposerContext";
import { ContentEditable } from "@lexical/react/LexicalContentEditable";
import { LexicalExtensionComposer } from "@lexical/react/LexicalExtensionComposer";
import { ALargeSmall, Lock, SendHorizontal } from "lucide-react";
import { type ReactNode, type Ref, useEffect, useImperativeHandle, useState } from "react";
import { t } from "../i18n";
import { Button, IconButton, Notice } from "../ui";
import { AttachButton } from "./attach-button";
import type { CannedReply } from "./canned-replies";
import { suggestCanned } from "./canned-replies";
import type { ComposedContent } from "./content";
import { readDraft, saveDraft } from "./drafts";
import { defineEditor } from "./editor";
import { EmojiButton } from "./emoji-button";
import type { ComposerHandle } from "./handle";
import type { Colleague } from "./mentions";
import { suggestColleagues } from "./mentions";
import { useSuggestions } from "./suggestions";
import { Toolbar } from "./toolbar";
import { useChanges } from "./use-changes";
import { useChatTyping } from "./use-chat-typing";
import { useComposer } from "./use-composer";
import { useFiles } from "./use-files";
import { useKeys } from "./use-keys";
import { type SendOptions, useSend } from "./use-send";
import "./composer.css";

export interface ComposerProps extends SendOptions {
  label: string;
  /** While this chat is open, what is typed outside any field comes here. */
  chatId?: string;
  placeholder?: string;
  autoFocus?: boolean;
  /** The look of a private note. */
  note?: boolean;
  sendLabel?: string;
  cannedReplies?: readonly CannedReply[];
  /** Fills in the variables of a canned reply. */
  fill?: (text: string) => string;
  /** Whom `@` offers. */
  colleagues?: readonly Colleague[];
  onChange?: (content: ComposedContent) => void;
  onTyping?: () => void;
  onCancel?: () => void;
  onFiles?: (files: File[]) => void;
  /** Shown inside the box, above the text. */
  above?: ReactNode;
  below?: ReactNode;
  /** False for an email, where Enter begins a new line. */
  enterSends?: boolean;
  /** More buttons, before Send. */
  actions?: ReactNode;
  ref?: Ref<ComposerHandle>;
}

export function Composer(props: ComposerProps): ReactNode {
  return <Editor key={props.draftKey} {...props} />;
}

function Editor(props: ComposerProps): ReactNode {
  const [extension] = useState(() => defineEditor(readDraft(props.draftKey) ?? props.initial));
  return (
    <LexicalExtensionComposer extension={extension} contentEditable={null}>
      <Box {...props} />
    </LexicalExtensionComposer>
  );
}

function Box(props: ComposerProps): ReactNode {
  const {
    label,
    placeholder = "",
    autoFocus,
    note,
    disabled,
    onSend,
    onCancel,
    onFiles,
    sendLabel = t("Send"),
  } = props;
  const [editor] = useLexicalComposerContext();
  const { handle, empty } = useComposer();
  const [showTools, setShowTools] = useState(false);
  const { send, saving, error, dismissError } = useSend(handle, props);
  const { dragging, dropTarget } = useFiles(disabled ? undefined : onFiles);
  const suggestions = useSuggestions([
    suggestCanned(props.cannedReplies ?? [], props.fill),
    suggestColleagues(props.colleagues ?? []),
  ]);
  useKeys({ send: onSend && send, cancel: onCancel, enterSends: props.enterSends });
  useImperativeHandle(props.ref, () => handle, [handle]);

  useChanges(({ content, state, typed }) => {
    saveDraft(props.draftKey, state);
    props.onChange?.(content);
    if (typed) dismissError();
    if (typed && content.content) props.onTyping?.();
  });
  useChatTyping(handle, props);
  useEffect(() => editor.setEditable(!disabled), [editor, disabled]);
  useEffect(() => void (autoFocus && handle.focus()), [autoFocus, handle]);

  return (
    <div
      className="composer"
      data-note={note || undefined}
      data-dragging={dragging ? t("Drop to attach") : undefined}
      {...dropTarget}
    >
      {suggestions.list}
      {props.above && <div className="composer-above">{props.above}</div>}
      <div className="composer-field">
        <ContentEditable
          className="composer-input message-text rich-text"
          aria-label={label}
          aria-multiline
          translate="no"
          aria-placeholder={placeholder}
          placeholder={<div className="composer-placeholder truncate">{placeholder}</div>}
          {...suggestions.aria}
        />
      </div>
      {props.below}
      {error && <Notice tone="danger">{error}</Notice>}
      <div className="composer-footer" data-show-tools={showTools || undefined}>
        {onFiles && !disabled && <AttachButton onFiles={onFiles} />}
        {!disabled && <EmojiButton />}
        <IconButton
          className="composer-tools-toggle"
          icon={ALargeSmall}
          label={t("Show formatting")}
          size="sm"
          aria-pressed={showTools}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => setShowTools(!showTools)}
        />
        <Toolbar disabled={disabled} />
        <div className="composer-actions">
          {props.actions}
          {onCancel && (
            <Button size="sm" onClick={onCancel}>
              {t("Cancel")}
            </Button>
          )}
          {onSend && (
            <Button
              variant="primary"
              size="sm"
              icon={props.initial ? undefined : note ? Lock : SendHorizontal}
              pending={saving}
              disabled={disabled || (empty && !props.allowEmpty)}
              onMouseDown={(event) => event.preventDefault()}
              onClick={send}
            >
              {sendLabel}
            </Button>
          )}
        </div>
      </div>
    </div>
  );
}

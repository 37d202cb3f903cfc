import { HistoryExtension } from "@lexical/history";
import { LinkExtension } from "@lexical/link";
import { ListExtension } from "@lexical/list";
import {
  BOLD_STAR,
  CODE,
  HEADING,
  INLINE_CODE,
  ITALIC_STAR,
  LINK,
  ORDERED_LIST,
  QUOTE,
  registerMarkdownShortcuts,
  UNORDERED_LIST,
} from "@lexical/markdown";
import { useLexicalComposerContext } from "@lexical/react/LexicalComposerContext";
import { ContentEditable } from "@lexical/react/LexicalContentEditable";
import { LexicalExtensionComposer } from "@lexical/react/LexicalExtensionComposer";
import { DRAG_DROP_PASTE, RichTextExtension } from "@lexical/rich-text";
import { TableExtension } from "@lexical/table";
import { type AnyLexicalExtension, defineExtension } from "lexical";
import type { ReactNode } from "react";
import { useEffect, useEffectEvent, useState } from "react";
import { ARTICLE_NODES } from "../../../protocol/article-nodes";
import { theme } from "../composer/editor";
import { Toolbar } from "../composer/toolbar";
import { useCommand } from "../composer/use-command";
import { t } from "../i18n";
import { ArticleTools, insertPictures } from "./article-tools";
import "../composer/composer.css";
import "./article-editor.css";

const SHORTCUTS = [HEADING, QUOTE, UNORDERED_LIST, ORDERED_LIST, CODE, INLINE_CODE, BOLD_STAR, ITALIC_STAR, LINK];

interface ArticleEditorProps {
  initial: string | undefined;
  onChange: (state: string) => void;
}

/** The composer's editor and toolbar, with what an article can hold beyond a message. */
export function ArticleEditor({ initial, onChange }: ArticleEditorProps): ReactNode {
  const [extension] = useState(() => defineArticleEditor(initial));
  return (
    <LexicalExtensionComposer extension={extension} contentEditable={null}>
      <Box onChange={onChange} />
    </LexicalExtensionComposer>
  );
}

function defineArticleEditor(initial: string | undefined): AnyLexicalExtension {
  return defineExtension({
    name: "porch/article",
    namespace: "porch-article",
    theme: { ...theme, tableCellSelected: "article-cell-selected" },
    nodes: () => ARTICLE_NODES,
    dependencies: [RichTextExtension, HistoryExtension, ListExtension, LinkExtension, TableExtension],
    ...(initial && { $initialEditorState: initial }),
    register: (editor) => registerMarkdownShortcuts(editor, SHORTCUTS),
  });
}

function Box({ onChange }: Pick<ArticleEditorProps, "onChange">): ReactNode {
  const [editor] = useLexicalComposerContext();
  const report = useEffectEvent(onChange);
  useEffect(
    () =>
      editor.registerUpdateListener(({ editorState, prevEditorState, dirtyElements, dirtyLeaves }) => {
        if (dirtyElements.size + dirtyLeaves.size > 0 && !prevEditorState.isEmpty())
          report(JSON.stringify(editorState));
      }),
    [editor],
  );
  useCommand(DRAG_DROP_PASTE, (files) => Boolean(insertPictures(editor, files)));
  return (
    <div className="composer article-editor">
      <div className="article-tools">
        <Toolbar />
        <ArticleTools />
      </div>
      <ContentEditable
        className="composer-input message-text rich-text"
        aria-label={t("Text")}
        aria-multiline
        translate="no"
      />
    </div>
  );
}

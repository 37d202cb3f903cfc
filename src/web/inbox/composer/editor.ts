import { CodeExtension } from "@lexical/code";
import { HistoryExtension } from "@lexical/history";
import { LinkNode } from "@lexical/link";
import { WordListImportExtension } from "@lexical/list";
import { QuoteNode, RichTextExtension } from "@lexical/rich-text";
import {
  $createParagraphNode,
  $setSelection,
  type AnyLexicalExtension,
  defineExtension,
  type LexicalEditor,
  mergeRegister,
  ParagraphNode,
  TextNode,
} from "lexical";
import { inScript, scriptOfFormat } from "../../../protocol/written-out";
import type { ComposedContent } from "./content";
import { $clear, $setContent } from "./insert-content";
import { registerLines } from "./lines";
import { isAllowedUrl, links } from "./links";
import { registerShortcuts } from "./markdown";
import { cleanPaste } from "./paste";
import { registerStaysRich } from "./stays-rich";

export const theme = {
  text: {
    bold: "composer-bold",
    italic: "composer-italic",
    underline: "composer-underline",
    strikethrough: "composer-strikethrough",
    underlineStrikethrough: "composer-underline-strikethrough",
  },
};

export function defineEditor(initial: ComposedContent | undefined): AnyLexicalExtension {
  return defineExtension({
    name: "porch/composer",
    namespace: "porch",
    theme,
    dependencies: [RichTextExtension, HistoryExtension, WordListImportExtension, CodeExtension, ...links, cleanPaste],
    $initialEditorState() {
      if (initial) $setContent(initial);
      else $clear();
      // A selection would pull the focus into the editor.
      $setSelection(null);
    },
    register: (editor) =>
      mergeRegister(
        registerLines(editor),
        registerShortcuts(editor),
        keepToMessageFormats(editor),
        registerStaysRich(editor),
      ),
  });
}

/** Bold, italic, strikethrough, underline and code. */
const messageFormats = 0b11111;

/** Drops whatever a message cannot carry as soon as it appears, so the editor shows what the reader will see. */
function keepToMessageFormats(editor: LexicalEditor): () => void {
  return mergeRegister(
    editor.registerNodeTransform(TextNode, (text) => {
      const script = scriptOfFormat(text.getFormat());
      if (script) text.setTextContent(inScript(text.getTextContent(), script));
      if (text.getFormat() & ~messageFormats) text.setFormat(text.getFormat() & messageFormats);
      if (text.getStyle()) text.setStyle("");
    }),
    editor.registerNodeTransform(ParagraphNode, (paragraph) => {
      if (paragraph.getFormatType() || paragraph.getIndent()) paragraph.setFormat("").setIndent(0);
    }),
    editor.registerNodeTransform(QuoteNode, (quote) => void quote.replace($createParagraphNode(), true)),
    editor.registerNodeTransform(LinkNode, (link) => {
      if (isAllowedUrl(link.getURL())) return;
      for (const child of link.getChildren()) link.insertBefore(child);
      link.remove();
    }),
  );
}

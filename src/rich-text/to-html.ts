import { CodeNode } from "@lexical/code-core";
import { $generateDOMFromNodes } from "@lexical/html";
import { LinkNode } from "@lexical/link";
import { ListItemNode, ListNode } from "@lexical/list";
import { HeadingNode } from "@lexical/rich-text";
import {
  type DOMExportOutput,
  type Klass,
  type LexicalEditor,
  type LexicalNode,
  ParagraphNode,
  TextNode,
} from "lexical";
import type { Block } from "./blocks";
import { createEditor, document, inScratchState } from "./editor";
import { FORMAT_TAGS } from "./formats";
import { sanitize } from "./sanitize";
import { $appendBlocks } from "./to-nodes";

/** Lexical doubles a line break at the end of a block, for the caret to stand on. */
const CARET_BREAK = '<br data-lexical-managed-linebreak="true">';

// Lexical's own export is made for pasting into another editor: <b><strong>, styled spans, <pre> without <code>.
const editor = createEditor({
  export: new Map([
    exporting(TextNode, exportText),
    exporting(ParagraphNode, exportParagraph),
    exporting(HeadingNode, (node) => ({ element: document.createElement(node.getTag()) })),
    exporting(ListNode, (node) => ({ element: document.createElement(node.getTag()) })),
    exporting(ListItemNode, () => ({ element: document.createElement("li") })),
    exporting(CodeNode, exportCode),
    exporting(LinkNode, exportLink),
  ]),
});

/** The blocks as sanitized HTML. */
export function toHtml(blocks: Block[]): string {
  const container = inScratchState(editor, () => {
    $appendBlocks(blocks);
    return $generateDOMFromNodes(document.createElement("div"), null, editor);
  });
  return sanitize(container.innerHTML.replaceAll(CARET_BREAK, ""));
}

function exporting<Kind extends LexicalNode>(
  kind: Klass<Kind>,
  exportNode: (node: Kind) => DOMExportOutput,
): [Klass<LexicalNode>, (editor: LexicalEditor, node: LexicalNode) => DOMExportOutput] {
  return [kind, (_editor, node) => exportNode(node as Kind)];
}

function exportText(node: TextNode): DOMExportOutput {
  const format = node.getFormat();
  let element: HTMLElement | Text = document.createTextNode(node.getTextContent());
  for (const [bit, tag] of FORMAT_TAGS.entries()) {
    if ((format & (1 << bit)) === 0) continue;
    const wrapper = document.createElement(tag);
    wrapper.appendChild(element);
    element = wrapper;
  }
  return { element };
}

function exportParagraph(node: ParagraphNode): DOMExportOutput {
  const element = document.createElement("p");
  // Without content a blank line would have no height.
  if (node.isEmpty()) element.appendChild(document.createElement("br"));
  return { element };
}

function exportCode(node: CodeNode): DOMExportOutput {
  const element = document.createElement("pre");
  const code = element.appendChild(document.createElement("code"));
  const language = node.getLanguage();
  if (language) element.setAttribute("class", `language-${language}`);
  return { element, append: (children) => code.appendChild(children) };
}

function exportLink(node: LinkNode): DOMExportOutput {
  const element = document.createElement("a");
  const [url, target, rel] = [node.getURL(), node.getTarget(), node.getRel()];
  if (url) element.setAttribute("href", url);
  if (target) element.setAttribute("target", target);
  if (rel) element.setAttribute("rel", rel);
  return { element };
}

import { $createCodeNode } from "@lexical/code-core";
import { $generateNodesFromDOM } from "@lexical/html";
import { $createListItemNode, $createListNode } from "@lexical/list";
import {
  $createLineBreakNode,
  $createTextNode,
  $getRoot,
  $setState,
  createState,
  type DOMConversion,
  type LexicalNode,
} from "lexical";
import type { Block } from "./blocks";
import { createEditor, document, EMPTY_STATE } from "./editor";
import { RichTextError } from "./error";
import { bareText } from "./html/bare-text";
import { simplify } from "./html/simplify";
import { writeOutMarkers } from "./list-markers";
import { parseState } from "./parse-state";
import { isVisible, writtenText } from "./plain-text";
import { sanitize, sanitizeForImport } from "./sanitize";
import { toBlocks } from "./to-blocks";
import { toState } from "./to-state";

export { MAX_HTML_DEPTH, MAX_HTML_ELEMENTS } from "./html/survey";
export const MAX_HTML_BYTES = 1024 * 1024;

export interface ImportedContent {
  content: string;
  contentFormat: "plain" | "lexical";
}

/** An item's `data-marker`, which `toBlocks` finds in the state. */
const marker = createState("marker", { parse: (value) => (typeof value === "string" ? value : null) });

// Left to itself Lexical would collapse the spaces that `simplify` has kept, drop a final <br>, and move a nested
// list behind the text that follows it.
const editor = createEditor({
  import: {
    "#text": converting((text) => $createTextNode(text.textContent)),
    br: converting(() => $createLineBreakNode()),
    ul: converting(() => $createListNode("bullet")),
    ol: converting(() => $createListNode("number")),
    li: converting((item) => $setState($createListItemNode(), marker, item.getAttribute("data-marker"))),
    pre: converting((pre) => $createCodeNode(pre.className.replace("language-", ""))),
  },
});

/** Converts HTML into content to store. Throws RichTextError if it is over a limit or shows no text. */
export function importHtml(html: string): ImportedContent {
  if (Buffer.byteLength(html) > MAX_HTML_BYTES) throw new RichTextError(`HTML is larger than ${MAX_HTML_BYTES} bytes`);
  const source = escapeUnfinishedTags(html);

  const text = bareText(source);
  if (text !== undefined) {
    requireVisible(text);
    return { content: text.trim(), contentFormat: "plain" };
  }

  const blocks = writeOutMarkers(readBlocks(sanitizeForImport(simplify(source))));
  requireVisible(writtenText(blocks));
  // Mail clients and word processors pad with blank lines. HTML that is already clean is left as it is.
  const content = toState(sanitize(source) === source ? blocks : trimBlankBlocks(blocks));
  return { content, contentFormat: "lexical" };
}

/** A parser would swallow the end of `if a<b then`, waiting for the tag to close. */
function escapeUnfinishedTags(html: string): string {
  const end = html.lastIndexOf(">") + 1;
  return html.slice(0, end) + html.slice(end).replaceAll("<", "&lt;");
}

function readBlocks(html: string): Block[] {
  const container = document.createElement("div");
  container.innerHTML = html;
  const state = editor.parseEditorState(EMPTY_STATE, () => {
    $getRoot().splice(0, 0, $generateNodesFromDOM(editor, container));
  });
  return toBlocks(parseState(JSON.stringify(state)));
}

function trimBlankBlocks(blocks: Block[]): Block[] {
  const hasText = (block: Block): boolean => isVisible(writtenText([block]));
  return blocks.slice(blocks.findIndex(hasText), blocks.findLastIndex(hasText) + 1);
}

function requireVisible(text: string): void {
  if (!isVisible(text)) throw new RichTextError("HTML has no visible text once sanitized");
}

function converting($create: (element: HTMLElement) => LexicalNode): () => DOMConversion {
  return () => ({ conversion: (element) => ({ node: $create(element) }), priority: 4 });
}

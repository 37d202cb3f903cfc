import { $insertGeneratedNodes, ClipboardImportExtension } from "@lexical/clipboard";
import { $isCodeNode } from "@lexical/code";
import { $generateNodesFromDOMViaExtension } from "@lexical/html";
import { $getEditor, type BaseSelection, configExtension } from "lexical";
import { $currentBlock } from "./lines";
import { writeOutMeaning } from "./paste-meaning";

export const cleanPaste = configExtension(ClipboardImportExtension, {
  $importMimeType: { "text/html": [$insertHtml], "text/plain": [$insertText] },
});

function $insertText(text: string, selection: BaseSelection): boolean {
  selection.insertRawText(text);
  return true;
}

function $insertHtml(html: string, selection: BaseSelection): boolean {
  if ($isCodeNode($currentBlock())) return false;
  const nodes = $generateNodesFromDOMViaExtension(parse(html));
  $insertGeneratedNodes($getEditor(), nodes, selection);
  return true;
}

/**
 * The Content-Security-Policy reaches into parsed documents and blanks their styles, yet styles are how Google Docs
 * says what is bold, and that the `<b>` around everything is not. So they get past the parser under another name and
 * are then set by script, which the policy allows.
 */
function parse(html: string): Document {
  const inert = html
    .replace(/<style\b[\s\S]*?<\/style\s*>|<base\b[^<>]*>/gi, "")
    .replace(/<[a-z][^<>]*>/gi, (tag) => tag.replace(/\sstyle\s*=/gi, " data-style="));
  const page = new DOMParser().parseFromString(inert, "text/html");

  for (const element of page.querySelectorAll<HTMLElement>("[data-style]")) {
    const style = element.dataset.style ?? "";
    element.style.cssText = style;
    // Word marks lists with a property that browsers drop. Lexical's importer looks for it in this attribute.
    const wordList = /mso-list:\s*([^;]+)/.exec(style)?.[1];
    if (wordList) element.dataset.msoList = wordList;
  }
  writeOutMeaning(page);
  return page;
}

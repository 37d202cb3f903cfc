import { $convertFromMarkdownString, BOLD_STAR, HEADING, ORDERED_LIST, UNORDERED_LIST } from "@lexical/markdown";
import { createEditor, EMPTY_STATE } from "./editor";
import { RichTextError } from "./error";
import { readMarkdown } from "./markdown/read";
import { writeMarkdown } from "./markdown/write";
import { parseState } from "./parse-state";
import { toBlocks } from "./to-blocks";
import { toState } from "./to-state";

/** In UTF-16 code units: three times the longest message. */
export const MAX_MARKDOWN_LENGTH = 30_000;
/** Lines and bold spans together. @lexical/markdown takes quadratic time in both. */
export const MAX_MARKDOWN_PIECES = 500;

const TRANSFORMERS = [HEADING, UNORDERED_LIST, ORDERED_LIST, BOLD_STAR];

const editor = createEditor();

/** Reduces any Markdown to paragraphs, bold, headings 1 to 3 and lists. The result is empty if there is no text. */
export function constrainMarkdown(markdown: string): string {
  if (markdown.length > MAX_MARKDOWN_LENGTH) {
    throw new RichTextError(`Markdown is longer than ${MAX_MARKDOWN_LENGTH} characters`);
  }
  return writeMarkdown(toBlocks(readMarkdown(markdown.toWellFormed().replace(/^\ufeff/, ""))));
}

/** Constrains the Markdown and converts it to a serialized Lexical editor state. */
export function markdownToLexical(markdown: string): string {
  const constrained = constrainMarkdown(markdown);
  if (constrained === "") throw new RichTextError("Markdown has no visible text");
  if (constrained.split(/\n+|\*\*.+?\*\*/).length > MAX_MARKDOWN_PIECES) {
    throw new RichTextError(`Markdown has more than ${MAX_MARKDOWN_PIECES} lines and bold spans`);
  }
  const state = editor.parseEditorState(EMPTY_STATE, () => $convertFromMarkdownString(constrained, TRANSFORMERS));
  // No node transforms run outside a live editor, so the result is put in order here.
  return toState(toBlocks(parseState(JSON.stringify(state))));
}

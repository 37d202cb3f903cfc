import { RichTextError } from "./error";
import { parseState } from "./parse-state";
import { isVisible, readableText, writtenText } from "./plain-text";
import { toBlocks } from "./to-blocks";
import { toHtml } from "./to-html";

export interface RenderedText {
  /** Sanitized HTML, served as `contentHtml`. */
  html: string;
  /** For search, previews, email and text-only clients. */
  text: string;
  /** Code points of the visible text after trimming, without the markers and addresses that `text` adds. */
  length: number;
}

/** Renders a serialized Lexical editor state. Throws RichTextError if it is not one, is too big or shows no text. */
export function renderLexical(json: string): RenderedText {
  const blocks = toBlocks(parseState(json));
  const written = writtenText(blocks);
  if (!isVisible(written)) throw new RichTextError("Rich text has no visible text");
  return { html: toHtml(blocks), text: readableText(blocks), length: countCodePoints(written) };
}

function countCodePoints(text: string): number {
  return text.length - (text.match(/[\udc00-\udfff]/g)?.length ?? 0);
}

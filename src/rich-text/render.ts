import { countCodePoints } from "../protocol/text";
import { RichTextError } from "./error";
import { writeOutMarkers } from "./list-markers";
import { parseState } from "./parse-state";
import { isVisible, readableText, writtenText } from "./plain-text";
import { requireWithin, SIZE_LIMITS, type Size } from "./size";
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

/**
 * Renders a serialized Lexical editor state. Throws RichTextError if it is not one, is too big or shows no text.
 * Every refusal comes before the costly part.
 */
export function renderLexical(
  json: string,
  maxLength = Number.POSITIVE_INFINITY,
  limits: Size = SIZE_LIMITS.staff,
): RenderedText {
  const blocks = toBlocks(parseState(json));
  const written = writtenText(blocks);
  if (!isVisible(written)) throw new RichTextError("Rich text has no visible text");
  const length = countCodePoints(written);
  if (length > maxLength) throw new RichTextError(`Rich text has ${length} characters; the limit is ${maxLength}`);
  const shown = writeOutMarkers(blocks);
  requireWithin(limits, shown);
  return { html: toHtml(shown), text: readableText(shown), length };
}

import { MAX_RICH_TEXT_BYTES } from "../../protocol/limits";
import type { MessageEdit } from "../../protocol/messages";
import { countCodePoints, isLongerThan } from "../../protocol/text";
import { richText } from "../../rich-text/background";
import { RichTextError } from "../../rich-text/error";
import type { Actor } from "../actor";
import { invalid } from "../refusal";
import type { MessageRow } from "./present";

export type StoredContent = Pick<MessageRow, "content" | "contentFormat" | "contentHtml" | "contentText">;

/** Trims, checks and renders, before the write, so that the transaction stays short. */
export async function prepareContent(actor: Actor, input: MessageEdit, maxLength: number): Promise<StoredContent> {
  const content = input.content.trim();
  if (content === "") throw invalid("content", "must not be blank");
  if (!content.isWellFormed()) throw invalid("content", "must be valid Unicode");
  if (input.contentFormat === "plain") {
    if (isLongerThan(content, maxLength)) {
      throw invalid("content", `must be at most ${maxLength} characters, but is ${countCodePoints(content)}`);
    }
    return { content, contentFormat: "plain", contentHtml: null, contentText: null };
  }

  const maxBytes = MAX_RICH_TEXT_BYTES[actor.kind];
  if (Buffer.byteLength(content) > maxBytes) {
    throw invalid("content", `must be at most ${maxBytes / 1024} KiB of Lexical JSON`);
  }
  try {
    const { html, text } = await richText.call("renderLexical", content, maxLength);
    return { content, contentFormat: "lexical", contentHtml: html, contentText: text };
  } catch (error) {
    if (!(error instanceof RichTextError)) throw error;
    throw invalid("content", `was refused. ${error.message.replace(/\.$/, "")}`);
  }
}

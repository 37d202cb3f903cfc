import { MAX_RICH_TEXT_BYTES } from "../../protocol/limits";
import type { MessageEdit } from "../../protocol/messages";
import { countCodePoints, isLongerThan } from "../../protocol/text";
import { richText, visitorsRichText } from "../../rich-text/background";
import { RichTextError } from "../../rich-text/error";
import { SIZE_LIMITS } from "../../rich-text/size";
import { QueueFull } from "../../workers/fair-queue";
import type { Actor } from "../actor";
import { tierOf } from "../actor";
import type { Core } from "../core";
import { spendStored } from "../rate-limits/bytes";
import { invalid, Refusal } from "../refusal";
import type { MessageRow } from "./present";

export type StoredContent = Pick<MessageRow, "content" | "contentFormat" | "contentHtml" | "contentText">;

/** Trims, checks and renders, before the write, so that the transaction stays short. */
export async function prepareContent(
  core: Core,
  actor: Actor,
  input: MessageEdit,
  maxLength: number,
): Promise<StoredContent> {
  // Before rendering too, so that a sender who is over their limit costs no more.
  spendStored(core, actor, Buffer.byteLength(input.content));
  const content = input.content.trim();
  if (content === "") throw invalid("content", "must not be blank");
  if (!content.isWellFormed()) throw invalid("content", "must be valid Unicode");
  if (input.contentFormat === "plain") {
    if (isLongerThan(content, maxLength)) {
      throw invalid("content", `must be at most ${maxLength} characters, but is ${countCodePoints(content)}`);
    }
    return { content, contentFormat: "plain", contentHtml: null, contentText: null };
  }

  const maxBytes = MAX_RICH_TEXT_BYTES[tierOf(actor)];
  if (Buffer.byteLength(content) > maxBytes) {
    throw invalid("content", `must be at most ${maxBytes / 1024} KiB of Lexical JSON`);
  }
  const converter = actor.kind === "visitor" ? visitorsRichText : richText;
  try {
    const { html, text } = await converter.callFor(
      actor.id,
      "renderLexical",
      content,
      maxLength,
      SIZE_LIMITS[tierOf(actor)],
    );
    spendStored(core, actor, Buffer.byteLength(html) + Buffer.byteLength(text));
    return { content, contentFormat: "lexical", contentHtml: html, contentText: text };
  } catch (error) {
    throw asRefusal(error);
  }
}

/** What to tell the sender when a conversion fails. A fault of the server's own stays as it is. */
export function asRefusal(error: unknown): unknown {
  if (error instanceof QueueFull) {
    return new Refusal("rate_limit_exceeded", "Too much rich text is waiting. Try again in 1 s.", { retryAfter: 1 });
  }
  return error instanceof RichTextError
    ? invalid("content", `was refused. ${error.message.replace(/\.$/, "")}`)
    : error;
}

import { MAX_LENGTH_ON_SOCKET } from "../../protocol/limits";
import type { Message, MessageContent, MessageDraft, MessageEdit } from "../../protocol/messages";
import { richText } from "../../rich-text/background";
import { plainToHtml } from "../../rich-text/plain-html";
import type { Staff } from "../actor";
import { findChat } from "../chats/access";
import type { Core } from "../core";
import { invalid } from "../refusal";
import { asRefusal } from "./content";
import { editMessage, findModifiable, type MessageAddress } from "./modify";
import { presentOneMessage } from "./present";
import { type SendOptions, type Sent, sendMessage } from "./send";

/** The longest that any API allows, so that whatever is read as HTML can be sent back. */
const asHtml: SendOptions = { maxLength: MAX_LENGTH_ON_SOCKET };

export function htmlOf({ content, contentHtml }: Pick<MessageContent, "content" | "contentHtml">): string {
  return contentHtml ?? plainToHtml(content);
}

export async function sendHtml(
  core: Core,
  staff: Staff,
  chatId: string,
  draft: Omit<MessageDraft, "contentFormat">,
): Promise<Sent> {
  findChat(core, staff, chatId);
  return sendMessage(core, staff, chatId, { ...draft, ...(await importHtml(staff, draft.content)) }, asHtml);
}

/** HTML that is absent or unchanged is no edit: the stored content stays, with whatever HTML cannot express. */
export async function editHtml(core: Core, staff: Staff, address: MessageAddress, html?: string): Promise<Message> {
  const { message } = findModifiable(core, staff, address);
  const { content, contentFormat } =
    html === undefined || html === htmlOf(message) ? message : await importHtml(staff, html);
  if (content === message.content && contentFormat === message.contentFormat) {
    return presentOneMessage(core, staff, message);
  }
  return editMessage(core, staff, { ...address, content, contentFormat }, asHtml);
}

async function importHtml(staff: Staff, html: string): Promise<MessageEdit> {
  if (html.trim() === "") throw invalid("content", "must not be empty");
  if (!html.isWellFormed()) throw invalid("content", "must be valid Unicode");
  try {
    return await richText.callFor(staff.id, "importHtml", html);
  } catch (error) {
    throw asRefusal(error);
  }
}

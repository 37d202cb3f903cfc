import type { Actor } from "../../core/actor";
import { ensureAssistant } from "../../core/assistant/identity";
import { botActor } from "../../core/bots/bots";
import type { Chat } from "../../core/chats/access";
import { loadContact } from "../../core/contacts/rows";
import { loadRow } from "../../core/conversations/changed";
import { rememberMailIds } from "../../core/mailboxes/threads";
import { postMessage } from "../../core/messages/send";
import { captionFor } from "../../protocol/files";
import type { Transaction } from "../../store/writer";
import { importFile, nameOfFile } from "./files";
import { type ImportRun, shortened } from "./run";
import { authorOf } from "./settings";
import type { ForeignAttachment, ForeignMessage } from "./shapes";

const [INCOMING, OUTGOING, ACTIVITY] = [0, 1, 2];
const FILE_TYPES = ["image", "audio", "video", "file"];

/** False if a file could not be fetched, so that another run tries it again. */
export async function importMessages(run: ImportRun, chat: Chat, foreignId: number): Promise<boolean> {
  let isWhole = true;
  for await (const page of run.api.messages(foreignId)) {
    await run.core.writer.commit((tx) => {
      for (const each of page)
        if (run.isNew("messages", each.id)) run.at(each.created_at, () => storeMessage(run, tx, chat, each));
    });
    for (const { id, attachments } of page) {
      const messageId = attachments.length > 0 && run.idOf("messages", id);
      for (const file of attachments.filter(isFile)) {
        if (messageId && run.isNew("files", file.id)) isWhole = (await importFile(run, messageId, file)) && isWhole;
      }
    }
  }
  return isWhole;
}

function storeMessage(run: ImportRun, tx: Transaction, chat: Chat, foreign: ForeignMessage): void {
  const { core } = run;
  const content = textOf(foreign);
  const reason =
    (foreign.message_type === ACTIVITY && "It is a line of Chatwoot's own, such as who resolved the conversation.") ||
    (foreign.content_attributes?.deleted && "It had been deleted.") ||
    (!content && "It has neither text nor a file.");
  if (reason) {
    run.skip("messages", reason);
    return;
  }
  // History comes in whatever the status is now, and is mailed to nobody.
  const asOpen: Chat = { ...chat, status: "active", repliesByEmail: false };
  const { message } = postMessage(core, tx, senderOf(run, tx, chat, foreign), asOpen, {
    draft: { content, contentFormat: "plain", private: foreign.private },
    content: { content, contentFormat: "plain", contentHtml: null, contentText: null },
  });
  run.remember(tx, "messages", foreign.id, message.id);
  // So that an answer to an old mail finds its conversation.
  if (chat.channel === "email" && foreign.source_id)
    rememberMailIds(tx, [foreign.source_id.replace(/^<|>$/g, "")], { conversationId: chat.id, isOurs: false });
}

function senderOf(run: ImportRun, tx: Transaction, chat: Chat, { message_type: type, sender }: ForeignMessage): Actor {
  const { organizationId } = chat;
  if (type === OUTGOING && sender?.type !== "agent_bot") return authorOf(run, tx, sender);
  if (type !== INCOMING)
    return botActor({
      id: ensureAssistant(run.core, tx, organizationId).id,
      organizationId,
      name: shortened(sender?.name, 100) ?? "Chatwoot",
    });
  const name = loadContact(run.core, loadRow(run.core, chat).contactId)?.name ?? "Visitor";
  return {
    kind: "visitor",
    id: chat.visitorId ?? "",
    applicationId: chat.applicationId ?? "",
    organizationId,
    name,
    credentialId: null,
  };
}

/** The Markdown stays as it was written, so nothing of it is lost. A location or the like becomes a line of text. */
function textOf({ content, content_attributes: about, attachments }: ForeignMessage): string {
  const written = (content ?? about?.email?.text_content?.full)?.replace(
    /\[(@[^\]]{1,200})\]\(mention:\/\/[^)]{1,500}\)/g,
    "$1",
  );
  const others = attachments
    .filter((each) => !isFile(each))
    .map(
      ({
        file_type: type,
        fallback_title: title,
        coordinates_lat: latitude,
        coordinates_long: longitude,
        data_url: address,
      }) => [title ?? type, type === "location" && `(${latitude}, ${longitude})`, address].filter(Boolean).join(" "),
    );
  return [written, ...others].filter(Boolean).join("\n") || captionFor(attachments.map(nameOfFile));
}

function isFile({ file_type: type = "file", data_url: address }: ForeignAttachment): boolean {
  return FILE_TYPES.includes(type) && address !== undefined;
}

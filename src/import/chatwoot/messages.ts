import type { Actor } from "../../core/actor";
import type { Chat } from "../../core/chats/access";
import { loadContact } from "../../core/contacts/rows";
import { loadRow } from "../../core/conversations/changed";
import { captionFor } from "../../protocol/files";
import type { Transaction } from "../../store/writer";
import { importFile, nameOfFile } from "./files";
import { importMail, splitMailText } from "./mails";
import { answersNote, importedBot, postHistory, writeNote } from "./notes";
import { type ImportRun, shortened } from "./run";
import { authorOf } from "./settings";
import type { ForeignAttachment, ForeignMessage } from "./shapes";
import { ACTIVITY, INCOMING, OUTGOING } from "./shapes";

const FILE_TYPES = ["image", "audio", "video", "file"];

/** False if a file could not be fetched, so that another run tries it again. */
export async function importMessages(run: ImportRun, chat: Chat, foreignId: number): Promise<boolean> {
  let isWhole = true;
  for await (const page of run.api.messages(foreignId)) {
    await run.core.writer.commit((tx) => {
      for (const each of page)
        run.at(each.created_at, () => {
          if (run.isNew("messages", each.id)) storeMessage(run, tx, chat, each);
          if (!each.content_attributes?.deleted) writeNote(run, tx, chat, answersNote(each));
        });
    });
    for (const { id, attachments } of page) {
      const messageId = attachments.length > 0 && run.idOf("messages", id);
      for (const file of attachments.filter(isFile)) {
        if (messageId && run.isNew("files", file.id))
          isWhole = (await importFile(run, messageId, file, foreignId)) && isWhole;
      }
    }
  }
  return isWhole;
}

function storeMessage(run: ImportRun, tx: Transaction, chat: Chat, foreign: ForeignMessage): void {
  const name = `${foreign.id} in conversation ${foreign.conversation_id}`;
  const content = textOf(foreign);
  const reason =
    (foreign.message_type === ACTIVITY && "It is a line of Chatwoot's own, such as who resolved the conversation.") ||
    (foreign.content_attributes?.deleted && "It had been deleted.") ||
    (!content && "It has neither text nor a file.");
  if (reason) {
    run.skip("messages", reason, name);
    return;
  }
  const id = postHistory(run, tx, senderOf(run, tx, chat, foreign), chat, content, foreign.private);
  run.remember(tx, "messages", foreign.id, id);
  importMail(run, tx, chat, id, foreign);
  if (foreign.content_attributes?.items.length)
    run.skip("buttons", "The message came without its choices, cards or form fields.", name);
}

function senderOf(run: ImportRun, tx: Transaction, chat: Chat, { message_type: type, sender }: ForeignMessage): Actor {
  const { organizationId } = chat;
  if (type === OUTGOING && sender?.type !== "agent_bot") return authorOf(run, tx, sender);
  if (type !== INCOMING) return importedBot(run, tx, shortened(sender?.name, 100));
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
function textOf(foreign: ForeignMessage): string {
  const { attachments } = foreign;
  const written = splitMailText(foreign).text.replace(/\[(@[^\]]{1,200})\]\(mention:\/\/[^)]{1,500}\)/g, "$1");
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

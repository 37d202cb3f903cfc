import type { Message, MessageFile } from "../../protocol/messages";
import type { messages } from "../../store/schema/messages";
import type { Actor } from "../actor";
import type { Core } from "../core";
import { filesOf, reactionsOf, replyCountsOf } from "./details";
import { mailOf } from "./mail-details";

export type MessageRow = typeof messages.$inferSelect;
/** What it takes to show a message. */
export type ShownRow = Omit<MessageRow, "conversationKey" | "clientMessageHash" | "sendHash">;

/** With their files and, for staff, their reactions and reply counts. */
export function presentMessages(core: Core, actor: Actor, rows: ShownRow[]): Message[] {
  const documents = filesOf(
    core,
    rows.filter((row) => row.documentCount > 0).map((row) => row.id),
  );
  const presented = rows.map((row) => presentMessage(row, documents.get(row.id) ?? []));
  if (actor.kind !== "staff") return presented;

  const ids = rows.map((row) => row.id);
  const reactions = reactionsOf(core, ids);
  const replyCounts = replyCountsOf(core, ids);
  return presented.map((each, index) => ({
    ...each,
    email: rows[index]?.mail ? mailOf(core, rows[index]) : undefined,
    replyCount: replyCounts.get(each.id),
    reactions: reactions.get(each.id),
  }));
}

export function presentOneMessage(core: Core, actor: Actor, row: ShownRow): Message {
  return presentMessages(core, actor, [row])[0] as Message;
}

export function presentMessage(row: ShownRow, documents: MessageFile[]): Message {
  return {
    id: row.id,
    conversationId: row.conversationId,
    senderId: row.senderId,
    senderName: row.senderName,
    senderRole: row.senderRole,
    type: "text",
    content: row.content,
    contentFormat: row.contentFormat,
    contentHtml: row.contentHtml,
    contentText: row.contentText ?? undefined,
    createdAt: row.createdAt,
    editedAt: row.editedAt,
    clientMessageId: row.clientMessageId,
    private: row.private,
    documents,
    quickReplies: row.quickReplies ? JSON.parse(row.quickReplies) : undefined,
    parentMessageId: row.parentMessageId ?? undefined,
    deletedAt: row.deletedAt ?? undefined,
  };
}

/** The bytes of a message's content, in all its forms. */
export function sizeOf({
  content,
  contentHtml,
  contentText,
}: Pick<MessageRow, "content" | "contentHtml" | "contentText">): number {
  const richBytes = contentHtml === null ? 0 : Buffer.byteLength(contentHtml) + Buffer.byteLength(contentText ?? "");
  return Buffer.byteLength(content) + richBytes;
}

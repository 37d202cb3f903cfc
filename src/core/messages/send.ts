import type { Message, MessageDraft, MessageFile } from "../../protocol/messages";
import type { WritableDb } from "../../store/database";
import { direct } from "../../store/direct";
import { placeholders } from "../../store/placeholders";
import { messages } from "../../store/schema/messages";
import type { Transaction } from "../../store/writer";
import { type Actor, type Staff, senderRoleOf, tierOf } from "../actor";
import { type Chat, findChat, requireHandler, requireOpen } from "../chats/access";
import { announce, audienceOf } from "../chats/notices";
import { recordChange } from "../chats/record-change";
import { timestamp } from "../clock";
import { saveContext } from "../conversations/context";
import { assign } from "../conversations/lifecycle";
import type { Core } from "../core";
import { MESSAGES } from "../rate-limits/chat";
import { invalid, Refusal } from "../refusal";
import { requireNotBlocked } from "../visitors/blocks";
import { noteActivity } from "./activity";
import { attachFiles } from "./attach";
import { prepareContent, type StoredContent } from "./content";
import { messageChanged } from "./events";
import { findEvenIfDeleted } from "./find";
import { mailOf } from "./mail-details";
import { type MessageRow, presentMessage, presentOneMessage, sizeOf } from "./present";
import { findFirstSend, hashSend, type SendHashes } from "./repeats";

export interface SendOptions {
  /** Each API has a limit of its own. */
  maxLength: number;
  /** The connection that sent it. */
  origin?: object;
  /** Called once the message is on disk, before anything that was committed after it is announced. */
  onStored?(message: Message): void;
}

export interface Post {
  draft: MessageDraft;
  content: StoredContent;
  origin?: object;
  /** It is a bounce or an automatic reply, and so is no one waiting for an answer. */
  isAutomatic?: boolean;
  /** For a mail that has arrived: stores its details and its files, of which there are `fileCount`. */
  received?: { fileCount: number; store(message: MessageRow): MessageFile[] };
}

export interface Sent {
  message: Message;
  /** It was a retry: nothing was stored or announced, and `message` is the first one. */
  repeated: boolean;
}

const insertMessage = direct((db: WritableDb) =>
  db.insert(messages).values({
    ...placeholders("seq", "id", "conversationId", "senderId", "senderName", "senderRole", "clientMessageId"),
    ...placeholders("conversationKey", "clientMessageHash", "private", "parentMessageId", "documentCount", "createdAt"),
    ...placeholders("content", "contentFormat", "contentHtml", "contentText", "sendHash", "mail", "quickReplies"),
  }),
);

export async function sendMessage(
  core: Core,
  actor: Actor,
  conversationId: string,
  draft: MessageDraft,
  { maxLength, origin, onStored }: SendOptions,
): Promise<Sent> {
  requireNotBlocked(core, actor);
  core.limiter.spend(MESSAGES[tierOf(actor)], actor.id);
  if (draft.private && actor.kind !== "staff") {
    throw new Refusal("forbidden", "Only staff can write a private note.", { field: "private" });
  }
  const content = await prepareContent(core, actor, draft, maxLength);
  return core.writer.commit((tx) => {
    const sent = postMessage(core, tx, actor, findChat(core, actor, conversationId), { draft, content, origin });
    if (onStored) tx.afterCommit(() => onStored(sent.message));
    return sent;
  });
}

/** The one way in for a message, wherever it comes from. */
export function postMessage(core: Core, tx: Transaction, actor: Actor, chat: Chat, post: Post): Sent {
  const { draft, content, origin } = post;
  const hashes = hashSend(actor, draft);
  const first = findFirstSend(core, actor, chat, draft, hashes);
  if (first) return { message: presentOneMessage(core, actor, first), repeated: true };

  // Towards staff the assistant is one of them. It writes to a visitor only as a bot.
  const isAssistant = actor.kind === "staff" && actor.role === "assistant";
  const parent = draft.parentMessageId ? findParent(core, actor, chat, draft.parentMessageId) : undefined;
  const isNote = chat.status !== "team" && Boolean(draft.private || parent?.private || isAssistant);
  if (!isNote && !post.received) requireOpen(chat);
  if (actor.kind === "staff" && !isNote) takeCharge(core, tx, actor, chat);

  core.disk.claim(tierOf(actor), sizeOf(content));
  if (draft.context && actor.kind === "visitor") saveContext(core, tx, chat.id, draft.context);
  const row = storeMessage(core, tx, actor, chat, { ...post, hashes, isNote });
  const documents = post.received?.store(row) ?? (draft.documents ? attachFiles(tx, row, draft.documents) : []);
  const shared = presentMessage(row, documents);
  if (row.mail === "out") core.hooks.replyMailed(core, tx, chat, row, draft.email);
  const message = row.mail ? { ...shared, email: mailOf(core, row) } : shared;
  // A mail's details are for staff, so where a browser may be listening they follow in an event of their own.
  const isOverheard = row.mail !== null && chat.channel === "chat" && !isNote;
  const audience = audienceOf(core, chat, { staffOnly: isNote });
  announce(core, tx, { audience, event: { type: "message:new", payload: isOverheard ? shared : message }, origin });
  if (isOverheard) messageChanged(core, tx, { type: "message:updated", chat, message: row });
  if (parent) messageChanged(core, tx, { type: "message:updated", chat, message: parent });
  core.hooks.messagePosted(core, tx, chat, row, post);
  return { message, repeated: false };
}

/** Replying to a conversation that is waiting accepts it. */
function takeCharge(core: Core, tx: Transaction, staff: Staff, chat: Chat): void {
  requireHandler(staff, chat);
  if (chat.status === "pending") assign(core, tx, chat, staff.id, staff);
}

function findParent(core: Core, actor: Actor, chat: Chat, id: string): MessageRow {
  const parent = findEvenIfDeleted(core, actor, chat.id, id);
  if (!parent || parent.deletedAt) {
    throw invalid("parentMessageId", "must be a message of the same chat");
  }
  if (parent.parentMessageId) throw invalid("parentMessageId", "must not be a reply itself");
  return parent;
}

function storeMessage(
  core: Core,
  tx: Transaction,
  actor: Actor,
  chat: Chat,
  { draft, content, hashes, isNote, isAutomatic, received }: Post & { hashes: SendHashes; isNote: boolean },
): MessageRow {
  // Version 7 ids are in time order, so each lands on the same last page of their index.
  const id = Bun.randomUUIDv7();
  const createdAt = timestamp(core.clock);
  const leavesByEmail = chat.repliesByEmail && actor.kind !== "visitor" && !isNote;
  const row: MessageRow = {
    seq: recordChange(core, tx, { type: "message:new", conversationId: chat.id, messageId: id, createdAt }),
    id,
    conversationKey: chat.key,
    conversationId: chat.id,
    senderId: actor.id,
    senderName: actor.name,
    senderRole: senderRoleOf(actor),
    clientMessageId: draft.clientMessageId ?? null,
    clientMessageHash: hashes.clientMessageHash,
    sendHash: hashes.sendHash,
    private: isNote,
    parentMessageId: draft.parentMessageId ?? null,
    documentCount: received?.fileCount ?? draft.documents?.length ?? 0,
    createdAt,
    editedAt: null,
    deletedAt: null,
    contentFormat: content.contentFormat,
    contentText: content.contentText,
    contentHtml: content.contentHtml,
    content: content.content,
    mail: received ? (isAutomatic ? "automatic" : "in") : leavesByEmail ? "out" : null,
    quickReplies: actor.kind === "bot" && draft.quickReplies?.length ? JSON.stringify(draft.quickReplies) : null,
  };
  insertMessage(tx.db).run(row);
  noteActivity(tx, row, isAutomatic);
  return row;
}

import { and, eq, isNotNull, isNull, or, sql } from "drizzle-orm";
import type { MessageDraft } from "../../protocol/messages";
import { direct } from "../../store/direct";
import { messages } from "../../store/schema/messages";
import type { Actor } from "../actor";
import type { Chat } from "../chats/access";
import type { Core } from "../core";
import { messageAt } from "./find";
import type { MessageRow } from "./present";

/** The columns of `messages_sent_once`, the index by which SQLite refuses a second copy of a send. */
export type SendHashes = Pick<MessageRow, "clientMessageHash" | "sendHash">;

/** Release 0.1 kept no hash of a send, and what it first said is unknown once it has been edited or deleted. */
const matchesUnhashed = and(
  isNull(messages.sendHash),
  or(isNotNull(messages.editedAt), isNotNull(messages.deletedAt), eq(messages.content, sql.placeholder("content"))),
);

const firstSend = direct<{ seq: number }>((db) =>
  db
    .select({ seq: messages.seq })
    .from(messages)
    .where(
      and(
        eq(messages.conversationKey, sql.placeholder("key")),
        eq(messages.clientMessageHash, sql.placeholder("clientMessageHash")),
        or(eq(messages.sendHash, sql.placeholder("sendHash")), matchesUnhashed),
        eq(messages.clientMessageId, sql.placeholder("clientMessageId")),
        eq(messages.senderId, sql.placeholder("senderId")),
      ),
    ),
);

/** Stored, so it must never change. Two ids may share one: the id itself is compared too. */
export function hashClientMessageId(clientMessageId: string): number {
  return Bun.hash.xxHash32(clientMessageId) | 0;
}

/**
 * A client may count its ids from 1 on every page load, so a retry is a send with the same id that also says the same.
 * These are stored, so what goes into them must never change.
 */
export function hashSend(sender: Actor, draft: MessageDraft): SendHashes {
  const { clientMessageId, content, documents = [] } = draft;
  if (!clientMessageId) return { clientMessageHash: null, sendHash: null };
  const files = documents.map(({ name, extension }) => `${name}.${extension}`);
  const said = [sender.id, clientMessageId, draft.private ? "note" : "", draft.parentMessageId, files, content.trim()];
  // Cut to the 53 bits that a JavaScript number holds exactly.
  const sendHash = Number(Bun.hash.xxHash64(said.join("\0")) >> 11n);
  return { clientMessageHash: hashClientMessageId(clientMessageId), sendHash };
}

/** The message that this draft is a retry of, if it is one. */
export function findFirstSend(
  core: Core,
  sender: Actor,
  chat: Chat,
  { clientMessageId, content }: MessageDraft,
  hashes: SendHashes,
): MessageRow | undefined {
  if (!clientMessageId) return undefined;
  const send = { key: chat.key, senderId: sender.id, clientMessageId, content: content.trim(), ...hashes };
  const first = firstSend(core.db).get(send);
  return first && messageAt(core, first.seq);
}

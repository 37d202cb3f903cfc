import { and, desc, eq, isNotNull, sql } from "drizzle-orm";
import { direct } from "../../store/direct";
import { messages } from "../../store/schema/messages";
import type { Transaction } from "../../store/writer";
import type { Actor } from "../actor";
import type { Chat } from "../conversations/access";
import type { Core } from "../core";
import { messageAt } from "./find";
import { HashFilter } from "./hash-filter";
import type { MessageRow } from "./present";

const inChat = eq(messages.conversationKey, sql.placeholder("key"));

const hashesIn = direct<{ json: string }>((db) =>
  db
    .select({ json: sql`json_group_array(${messages.clientMessageHash})`.as("json") })
    .from(messages)
    .where(and(inChat, isNotNull(messages.clientMessageHash))),
);

/** Newest first, since a retry follows soon after the send. */
const sentBefore = direct<{ seq: number }>((db) =>
  db
    .select({ seq: messages.seq })
    .from(messages)
    .where(
      and(
        inChat,
        eq(messages.clientMessageHash, sql.placeholder("hash")),
        eq(messages.clientMessageId, sql.placeholder("clientMessageId")),
        eq(messages.senderId, sql.placeholder("senderId")),
      ),
    )
    .orderBy(desc(messages.seq)),
);

/** Stored, so it must never change. Two ids may share one: the id itself is compared too. */
export function hashClientMessageId(clientMessageId: string): number {
  return Bun.hash.xxHash32(clientMessageId) | 0;
}

/**
 * Inside a write, before any message with a `clientMessageId` is stored: the one that this sender has already sent here
 * under it. Only the database can say that there is one, but the conversation's filter rules out nearly every new id.
 */
export function findFirstSend(
  core: Core,
  tx: Transaction,
  sender: Actor,
  chat: Chat,
  clientMessageId: string,
): MessageRow | undefined {
  const hash = hashClientMessageId(clientMessageId);
  // If the send then fails, the hash left behind costs a lookup and nothing else.
  if (filterOf(core, tx, chat).add(hash)) return undefined;
  const first = sentBefore(core.db).get({ key: chat.key, hash, clientMessageId, senderId: sender.id });
  return first && messageAt(core, first.seq);
}

function filterOf(core: Core, tx: Transaction, { id, key }: Chat): HashFilter {
  const known = core.sentHashes.get(id);
  if (known && !known.isFull) return known;
  const filter = new HashFilter(JSON.parse(hashesIn(core.db).get({ key })?.json ?? "[]"));
  // Not sooner: a rollback could bring back messages that were erased when this was read.
  tx.afterCommit(() => core.sentHashes.set(id, filter));
  return filter;
}

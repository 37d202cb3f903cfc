import { and, eq, sql } from "drizzle-orm";
import { direct } from "../../store/direct";
import { messages } from "../../store/schema/messages";
import type { Actor } from "../actor";
import type { Chat } from "../conversations/access";
import type { Core } from "../core";
import { messageAt } from "./find";
import type { MessageRow } from "./present";

const sentBefore = direct<{ seq: number }>((db) =>
  db
    .select({ seq: messages.seq })
    .from(messages)
    .where(
      and(
        eq(messages.conversationKey, sql.placeholder("key")),
        eq(messages.clientMessageHash, sql.placeholder("hash")),
        eq(messages.clientMessageId, sql.placeholder("clientMessageId")),
        eq(messages.senderId, sql.placeholder("senderId")),
      ),
    ),
);

/** Stored, so it must never change. Two ids may share one: the id itself is compared too. */
export function hashClientMessageId(clientMessageId: string): number {
  return Bun.hash.xxHash32(clientMessageId) | 0;
}

/** Inside a write: the message that this sender has already sent here under this id. */
export function findFirstSend(
  core: Core,
  sender: Actor,
  { key }: Chat,
  clientMessageId: string,
): MessageRow | undefined {
  const hash = hashClientMessageId(clientMessageId);
  const first = sentBefore(core.db).get({ key, hash, clientMessageId, senderId: sender.id });
  return first && messageAt(core, first.seq);
}

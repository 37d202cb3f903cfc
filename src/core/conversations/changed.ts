import { eq, sql } from "drizzle-orm";
import { prepared } from "../../store/database";
import { conversations } from "../../store/schema/conversations";
import type { Transaction } from "../../store/writer";
import type { Chat } from "../chats/access";
import { conversationNotFound } from "../chats/access";
import { announce } from "../chats/notices";
import { recordChange } from "../chats/record-change";
import { timestamp } from "../clock";
import type { Core } from "../core";

export type ConversationRow = typeof conversations.$inferSelect;

const rowByKey = prepared((db) =>
  db
    .select()
    .from(conversations)
    .where(eq(conversations.key, sql.placeholder("key"))),
);

/** All that is stored of a chat, and not only what `Chat` has. */
export function loadRow(core: Core, { key, id }: Chat): ConversationRow {
  const row = rowByKey(core.db).get({ key });
  if (!row) throw conversationNotFound(id);
  return row;
}

/** After changing what only staff see of a conversation: tells them to read it again. */
export function conversationChanged(core: Core, tx: Transaction, chat: Pick<Chat, "id" | "organizationId">): void {
  const type = "conversation:updated";
  recordChange(core, tx, { type, conversationId: chat.id, createdAt: timestamp(core.clock) });
  announce(core, tx, {
    audience: { organizationId: chat.organizationId },
    event: { type, payload: { conversationId: chat.id } },
  });
}

export function updateConversation(core: Core, tx: Transaction, chat: Chat, fields: Partial<ConversationRow>): void {
  tx.db.update(conversations).set(fields).where(eq(conversations.key, chat.key)).run();
  conversationChanged(core, tx, chat);
}

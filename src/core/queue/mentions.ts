import { and, desc, eq, sql } from "drizzle-orm";
import { findMentioned } from "../../protocol/mentions";
import type { Mention } from "../../protocol/queue";
import { readPositions } from "../../store/schema/conversations";
import { messages } from "../../store/schema/messages";
import { mentions } from "../../store/schema/queue";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import type { Chat } from "../chats/access";
import { canRead, loadChat, memberIds } from "../chats/access";
import { announce } from "../chats/notices";
import type { Core } from "../core";
import type { MessageRow } from "../messages/present";
import { listStaff } from "../users/users";

const SHOWN = 50;

/** Records whom a note or a team chat's message mentions, and answers with those for whom that is new. */
export function noteMentions(core: Core, tx: Transaction, chat: Chat, message: MessageRow): string[] {
  const text = message.contentText ?? message.content;
  if (!/[@＠]/.test(text)) return [];
  const readers = chat.status === "team" ? memberIds(core, chat.id) : undefined;
  const rows = findMentioned(text, listStaff(core, chat.organizationId))
    .filter(({ id }) => id !== message.senderId && (readers?.includes(id) ?? true))
    .map(({ id }) => ({ userId: id, messageSeq: message.seq }));
  if (rows.length === 0) return [];
  const userIds = tx.db
    .insert(mentions)
    .values(rows)
    .onConflictDoNothing()
    .returning()
    .all()
    .map(({ userId }) => userId);
  const payload = { conversationId: chat.id, messageId: message.id };
  announce(core, tx, { audience: { userIds }, event: { type: "mention:new", payload } });
  return userIds;
}

export function removeMentions(tx: Transaction, message: MessageRow): void {
  tx.db.delete(mentions).where(eq(mentions.messageSeq, message.seq)).run();
}

/** My latest, newest first, in the chats that I can still read. */
export function listMentions(core: Core, staff: Staff): Mention[] {
  const found = core.db
    .select({
      conversationId: messages.conversationId,
      messageId: messages.id,
      senderName: messages.senderName,
      text: sql<string>`substr(coalesce(${messages.contentText}, ${messages.content}), 1, 300)`,
      unread: sql`${messages.seq} > coalesce(${readPositions.messageSeq}, 0)`.mapWith(Boolean),
      createdAt: messages.createdAt,
    })
    .from(mentions)
    .innerJoin(messages, eq(messages.seq, mentions.messageSeq))
    .leftJoin(
      readPositions,
      and(eq(readPositions.conversationId, messages.conversationId), eq(readPositions.readerId, staff.id)),
    )
    .where(eq(mentions.userId, staff.id))
    .orderBy(desc(mentions.messageSeq))
    .limit(SHOWN)
    .all();
  return found.flatMap((mention) => {
    const chat = loadChat(core, mention.conversationId);
    return chat && canRead(core, staff, chat) ? { ...mention, inTeamChat: chat.status === "team" } : [];
  });
}

import { and, count, isNull, sql } from "drizzle-orm";
import type { MessageDocument, Reaction } from "../../protocol/messages";
import { prepared } from "../../store/database";
import { inList } from "../../store/placeholders";
import { reactions } from "../../store/schema/chats";
import { documents } from "../../store/schema/files";
import { messages } from "../../store/schema/messages";
import type { Core } from "../core";

// Each of these reads for a whole page of messages in one query, and answers by message id.

const documentRows = prepared((db) =>
  db
    .select({
      messageId: documents.messageId,
      item: {
        id: documents.id,
        name: documents.name,
        extension: documents.extension,
        uploadStatus: documents.uploadStatus,
        size: documents.size,
      },
    })
    .from(documents)
    .where(inList(documents.messageId, "ids"))
    .orderBy(sql`rowid`),
);

const reactionRows = prepared((db) =>
  db
    .select({
      messageId: reactions.messageId,
      item: { id: reactions.id, userId: reactions.userId, emoji: reactions.emoji },
    })
    .from(reactions)
    .where(inList(reactions.messageId, "ids"))
    .orderBy(sql`rowid`),
);

const replyRows = prepared((db) =>
  db
    .select({ messageId: sql<string>`${messages.parentMessageId}`, replies: count() })
    .from(messages)
    .where(and(inList(messages.parentMessageId, "ids"), isNull(messages.deletedAt)))
    .groupBy(messages.parentMessageId),
);

export function documentsOf(core: Core, ids: string[]): Map<string, MessageDocument[]> {
  return byMessage(ids.length === 0 ? [] : documentRows(core.db).all({ ids: JSON.stringify(ids) }));
}

export function reactionsOf(core: Core, ids: string[]): Map<string, Reaction[]> {
  return byMessage(reactionRows(core.db).all({ ids: JSON.stringify(ids) }));
}

export function replyCountsOf(core: Core, ids: string[]): Map<string, number> {
  const rows = replyRows(core.db).all({ ids: JSON.stringify(ids) });
  return new Map(rows.map(({ messageId, replies }) => [messageId, replies]));
}

function byMessage<Item>(rows: { messageId: string; item: Item }[]): Map<string, Item[]> {
  const grouped = new Map<string, Item[]>();
  for (const { messageId, item } of rows) grouped.set(messageId, [...(grouped.get(messageId) ?? []), item]);
  return grouped;
}

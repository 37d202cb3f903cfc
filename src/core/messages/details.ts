import { and, count, eq, isNull, sql } from "drizzle-orm";
import type { MessageFile, Reaction } from "../../protocol/messages";
import { prepared } from "../../store/database";
import { inList } from "../../store/placeholders";
import { files } from "../../store/schema/files";
import { messages } from "../../store/schema/messages";
import { reactions } from "../../store/schema/reactions";
import type { Core } from "../core";

// Each of these reads for a whole page of messages in one query, and answers by message id.

const fileRows = prepared((db) =>
  db
    .select({
      messageId: files.messageId,
      item: {
        id: files.id,
        name: files.name,
        extension: files.extension,
        uploadStatus: files.uploadStatus,
        size: files.size,
      },
    })
    .from(files)
    .where(and(inList(files.messageId, "ids"), eq(files.isOriginal, false)))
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

export function filesOf(core: Core, ids: string[]): Map<string, MessageFile[]> {
  return byMessage(ids.length === 0 ? [] : fileRows(core.db).all({ ids: JSON.stringify(ids) }));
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

import { and, desc, eq, getTableColumns, isNotNull, lt, ne, or, sql } from "drizzle-orm";
import { prepared } from "../../store/database";
import { inList } from "../../store/placeholders";
import { conversations, members } from "../../store/schema/conversations";
import { messages } from "../../store/schema/messages";
import { bookmarks } from "../../store/schema/reactions";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { announce } from "../chats/notices";
import { timestamp } from "../clock";
import type { Core } from "../core";
import type { MessageAddress } from "../messages/modify";
import { writeOnMessage } from "./on-message";

export type BookmarkRow = typeof bookmarks.$inferSelect;

export interface BookmarkRange {
  chatId?: string;
  /** Only bookmarks older than this one. */
  olderThan?: string;
  limit: number;
}

// The plus keeps SQLite on the index by message, however many bookmarks the user has.
const onMessages = prepared((db) =>
  db
    .select()
    .from(bookmarks)
    .where(and(inList(bookmarks.messageId, "ids"), eq(sql`+${bookmarks.userId}`, sql.placeholder("userId")))),
);

/** The user's own, for a whole page of messages. */
export function bookmarksOn(core: Core, staff: Staff, messageIds: string[]): BookmarkRow[] {
  return onMessages(core.db).all({ ids: JSON.stringify(messageIds), userId: staff.id });
}

export function addBookmark(core: Core, staff: Staff, address: MessageAddress): Promise<BookmarkRow> {
  return writeOnMessage(core, staff, address, (tx, _chat, message) => {
    const [first] = bookmarksOn(core, staff, [message.id]);
    if (first) return first;
    const createdAt = timestamp(core.clock);
    const bookmark = { id: Bun.randomUUIDv7(), messageId: message.id, userId: staff.id, createdAt };
    tx.db.insert(bookmarks).values(bookmark).run();
    tellOwner(core, tx, staff, address);
    return bookmark;
  });
}

/** Answers with the bookmark that there was, if any. */
export function removeBookmark(core: Core, staff: Staff, address: MessageAddress): Promise<BookmarkRow | undefined> {
  return writeOnMessage(core, staff, address, (tx, _chat, message) => {
    const [bookmark] = bookmarksOn(core, staff, [message.id]);
    if (!bookmark) return undefined;
    tx.db.delete(bookmarks).where(eq(bookmarks.id, bookmark.id)).run();
    tellOwner(core, tx, staff, address);
    return bookmark;
  });
}

/** Newest first. Those in a chat that the user has left are hidden until they are a member again. */
export function listBookmarks(core: Core, staff: Staff, { chatId, olderThan, limit }: BookmarkRange): BookmarkRow[] {
  return core.db
    .select(getTableColumns(bookmarks))
    .from(bookmarks)
    .innerJoin(messages, eq(messages.id, bookmarks.messageId))
    .innerJoin(conversations, eq(conversations.key, messages.conversationKey))
    .leftJoin(members, and(eq(members.conversationId, conversations.id), eq(members.userId, staff.id)))
    .where(
      and(
        eq(bookmarks.userId, staff.id),
        or(ne(conversations.status, "team"), isNotNull(members.userId)),
        chatId ? eq(sql`+${conversations.id}`, chatId) : undefined,
        olderThan ? lt(bookmarks.id, olderThan) : undefined,
      ),
    )
    .orderBy(desc(bookmarks.id))
    .limit(limit)
    .all();
}

function tellOwner(core: Core, tx: Transaction, staff: Staff, payload: MessageAddress): void {
  announce(core, tx, { audience: { userIds: [staff.id] }, event: { type: "bookmark:updated", payload } });
}

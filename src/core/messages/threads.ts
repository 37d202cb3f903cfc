import { and, desc, eq, isNull, lt, type SQL, sql } from "drizzle-orm";
import type { Thread } from "../../protocol/chats";
import { MAX_PAGE_SIZE } from "../../protocol/limits";
import { prepared } from "../../store/database";
import { inList, limitParam } from "../../store/placeholders";
import { users } from "../../store/schema/accounts";
import { inConversation, messages } from "../../store/schema/messages";
import type { Staff } from "../actor";
import { findChat } from "../chats/access";
import type { Core } from "../core";
import { invalid } from "../refusal";
import type { UserRow } from "../users/users";
import { findCursor, loadMessage, messageNotFound } from "./find";
import type { MessageAddress } from "./modify";
import { type MessageRow, presentMessages, presentOneMessage } from "./present";

export interface MessageRange {
  /** The replies to one message; or with null, the messages that are not replies. */
  parentMessageId?: string | null;
  /** Only messages older than this one. */
  olderThan?: string;
  limit: number;
}

const newestWhere = (condition: SQL | undefined) =>
  prepared((db) =>
    db
      .select()
      .from(messages)
      .where(and(condition, lt(messages.seq, sql.placeholder("beforeSeq")), isNull(messages.deletedAt)))
      .orderBy(desc(messages.seq))
      .limit(limitParam("limit")),
  );

const inChat = inConversation(sql.placeholder("chatId"));
const everything = newestWhere(inChat);
const topLevel = newestWhere(and(inChat, isNull(messages.parentMessageId)));
// The plus keeps SQLite on the thread's index, away from the far longer one of the whole chat.
const replies = newestWhere(
  and(
    eq(messages.parentMessageId, sql.placeholder("parentMessageId")),
    eq(sql`+${messages.conversationId}`, sql.placeholder("chatId")),
  ),
);

const messagesById = prepared((db) => db.select().from(messages).where(inList(messages.id, "ids")));
const usersById = prepared((db) => db.select().from(users).where(inList(users.id, "ids")));

export function newestMessages(core: Core, staff: Staff, chatId: string, range: MessageRange): MessageRow[] {
  const { parentMessageId, olderThan, limit } = range;
  findChat(core, staff, chatId);
  const beforeSeq = olderThan ? findCursor(core, staff, chatId, olderThan) : Number.MAX_SAFE_INTEGER;
  if (beforeSeq === undefined) throw invalid("page[after]", "must be a message of this chat", "query");
  const statement = parentMessageId ? replies : parentMessageId === null ? topLevel : everything;
  return statement(core.db).all({ chatId, parentMessageId, beforeSeq, limit });
}

export function readThread(core: Core, staff: Staff, address: MessageAddress, olderThan?: string): Thread {
  const { conversationId, messageId: parentMessageId } = address;
  findChat(core, staff, conversationId);
  const parent = loadMessage(core, parentMessageId);
  if (parent?.conversationId !== conversationId || parent.parentMessageId) throw messageNotFound(parentMessageId);
  if (olderThan && findCursor(core, staff, conversationId, olderThan) === undefined) throw messageNotFound(olderThan);
  const rows = newestMessages(core, staff, conversationId, { parentMessageId, olderThan, limit: MAX_PAGE_SIZE + 1 });
  return {
    parent: parent.deletedAt ? null : presentOneMessage(core, staff, parent),
    replies: presentMessages(core, staff, rows.slice(0, MAX_PAGE_SIZE).reverse()),
    hasMore: rows.length > MAX_PAGE_SIZE,
  };
}

/** With no check on who is asking: for what a readable row refers to. */
export function loadMessages(core: Core, ids: string[]): MessageRow[] {
  return messagesById(core.db).all({ ids: JSON.stringify(ids) });
}

/** As `loadMessages`. */
export function loadUsers(core: Core, ids: string[]): UserRow[] {
  return usersById(core.db).all({ ids: JSON.stringify(ids) });
}

import { and, asc, desc, getTableColumns, gt, isNull, lt, type SQL, sql } from "drizzle-orm";
import type { SelectedFieldsFlat } from "drizzle-orm/sqlite-core";
import type { HistoryQuery, Message } from "../../protocol/messages";
import { prepared } from "../../store/database";
import { limitParam } from "../../store/placeholders";
import { inConversation, messages } from "../../store/schema/messages";
import type { Actor } from "../actor";
import { findChat } from "../conversations/access";
import type { Core } from "../core";
import { findCursor, messageNotFound } from "./find";
import { messageJson } from "./json";
import { type MessageRow, presentMessages } from "./present";

type Range = {
  conversationId: string;
  forStaff: number;
  afterSeq: number;
  beforeSeq: number;
  limit: number;
  offset: number;
};

const inRange = and(
  inConversation(sql.placeholder("conversationId")),
  gt(messages.seq, sql.placeholder("afterSeq")),
  lt(messages.seq, sql.placeholder("beforeSeq")),
  isNull(messages.deletedAt),
  sql`(${sql.placeholder("forStaff")} or not ${messages.private})`,
);

const pageOf = (columns: SelectedFieldsFlat, order: SQL) =>
  prepared((db) =>
    db
      .select(columns)
      .from(messages)
      .where(inRange)
      .orderBy(order)
      .limit(limitParam("limit"))
      .offset(sql.placeholder("offset")),
  );
const pagesOf = (columns: SelectedFieldsFlat) => ({
  asc: pageOf(columns, asc(messages.seq)),
  desc: pageOf(columns, desc(messages.seq)),
});
const asRows = pagesOf(getTableColumns(messages));
const asJson = pagesOf({ messageJson });

export function readHistory(core: Core, actor: Actor, conversationId: string, query: HistoryQuery): Message[] {
  return presentMessages(core, actor, readRows(core, query.order, rangeAsked(core, actor, conversationId, query)));
}

/** The same as `readHistory`, already serialized: SQLite does that in about half the time. */
export function readHistoryJson(core: Core, actor: Actor, conversationId: string, query: HistoryQuery): string {
  const range = rangeAsked(core, actor, conversationId, query);
  const load = (): string => `[${asJson[query.order](core.db).values(range).join()}]`;
  return core.cache.page(conversationId, query.order + JSON.stringify(range), load);
}

export function messagesAfter(
  core: Core,
  actor: Actor,
  conversationId: string,
  afterSeq: number,
  limit: number,
): MessageRow[] {
  return readRows(core, "asc", { ...wholeRange(actor, conversationId, limit), afterSeq });
}

export function latestMessage(core: Core, actor: Actor, conversationId: string): MessageRow | undefined {
  return readRows(core, "desc", wholeRange(actor, conversationId, 1))[0];
}

function readRows(core: Core, order: HistoryQuery["order"], range: Range): MessageRow[] {
  return asRows[order](core.db).all(range) as MessageRow[];
}

function wholeRange(actor: Actor, conversationId: string, limit: number): Range {
  const forStaff = actor.kind === "staff" ? 1 : 0;
  return { conversationId, forStaff, afterSeq: 0, beforeSeq: Number.MAX_SAFE_INTEGER, limit, offset: 0 };
}

function rangeAsked(core: Core, actor: Actor, conversationId: string, query: HistoryQuery): Range {
  findChat(core, actor, conversationId);
  const placeOf = (id: string): number => {
    const seq = findCursor(core, actor, conversationId, id);
    if (seq === undefined) throw messageNotFound(id);
    return seq;
  };
  const range = wholeRange(actor, conversationId, query.limit);
  range.offset = query.offset;
  if (query.after) range.afterSeq = placeOf(query.after);
  if (query.before) range.beforeSeq = placeOf(query.before);
  return range;
}

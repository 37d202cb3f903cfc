import { and, asc, desc, getTableColumns, gt, isNull, lt, type SQL, sql } from "drizzle-orm";
import type { HistoryPage, HistoryQuery } from "../../protocol/messages";
import { direct, named } from "../../store/direct";
import { limitParam } from "../../store/placeholders";
import { inConversation, messages } from "../../store/schema/messages";
import type { Actor } from "../actor";
import { findChat } from "../chats/access";
import type { Core } from "../core";
import { FREE_READ_BYTES, mayReadMuch, spendRead } from "../rate-limits/bytes";
import { findCursor, messageNotFound } from "./find";
import { mailBytes } from "./mail-details";
import { presentMessages, type ShownRow, sizeOf } from "./present";

/** Of content, in all its forms. A hundred messages that people wrote are far smaller. */
const PAGE_BYTES = 2 * 1024 * 1024;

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

// Reading columns is most of a page's cost, so those that are not shown, or are known already, are left out.
const { conversationKey, clientMessageHash, sendHash, conversationId: _, ...shown } = getTableColumns(messages);

const pageIn = (order: SQL) =>
  direct<ShownRow>((db) =>
    db
      .select(named({ ...shown, conversationId: sql`null` }))
      .from(messages)
      .where(inRange)
      .orderBy(order)
      .limit(limitParam("limit"))
      .offset(sql.placeholder("offset")),
  );
const pages = { asc: pageIn(asc(messages.seq)), desc: pageIn(desc(messages.seq)) };

export function readHistory(core: Core, actor: Actor, conversationId: string, query: HistoryQuery): HistoryPage {
  const { rows, cutShort } = readRows(
    core,
    actor,
    query.order,
    rangeAsked(core, actor, conversationId, query),
    PAGE_BYTES,
  );
  return { messages: presentMessages(core, actor, rows), limit: query.limit, offset: query.offset, cutShort };
}

/** At most `limit` messages, and fewer if they come to more than `bytes`. */
export function messagesAfter(
  core: Core,
  actor: Actor,
  conversationId: string,
  { afterSeq, limit, bytes = PAGE_BYTES }: { afterSeq: number; limit: number; bytes?: number },
): { rows: ShownRow[]; hasMore: boolean } {
  const { rows, cutShort } = readRows(
    core,
    actor,
    "asc",
    { ...wholeRange(actor, conversationId, limit + 1), afterSeq },
    bytes,
  );
  return { rows: rows.slice(0, limit), hasMore: cutShort ?? rows.length > limit };
}

export function latestMessage(core: Core, actor: Actor, conversationId: string): ShownRow | undefined {
  return readRows(core, actor, "desc", wholeRange(actor, conversationId, 1), PAGE_BYTES).rows[0];
}

/** Reads row by row, so that what would not fit is never loaded. The first row always fits. */
function readRows(
  core: Core,
  actor: Actor,
  order: HistoryQuery["order"],
  range: Range,
  bytes: number,
): { rows: ShownRow[]; cutShort?: true } {
  const rows: ShownRow[] = [];
  const isAllowedMuch = mayReadMuch(core, actor);
  const room = isAllowedMuch ? bytes : Math.min(bytes, FREE_READ_BYTES);
  let size = 0;
  let cutShort: true | undefined;
  for (const row of pages[order](core.db).iterate(range)) {
    const sizeWithRow = size + sizeOf(row) + mailBytes(core, row);
    if (sizeWithRow > room && rows.length > 0) {
      cutShort = true;
      break;
    }
    size = sizeWithRow;
    row.conversationId = range.conversationId;
    row.private = Boolean(row.private);
    rows.push(row);
  }
  if (isAllowedMuch) spendRead(core, actor, size);
  return { rows, cutShort };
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

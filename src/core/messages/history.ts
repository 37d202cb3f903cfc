import { and, asc, desc, eq, gt, isNull, lt, type SQL, sql } from "drizzle-orm";
import type { HistoryQuery, Message } from "../../protocol/messages";
import { prepared } from "../../store/database";
import { messages } from "../../store/schema/messages";
import type { Actor } from "../actor";
import { findChat } from "../conversations/access";
import type { Core } from "../core";
import { findCursor, messageNotFound } from "./find";
import { type MessageRow, presentMessages } from "./present";

interface Range {
  order: "asc" | "desc";
  limit: number;
  offset?: number;
  afterSeq?: number;
  beforeSeq?: number;
}

const pageIn = (order: SQL) =>
  prepared((db) =>
    db
      .select()
      .from(messages)
      .where(
        and(
          eq(messages.conversationId, sql.placeholder("conversationId")),
          gt(messages.seq, sql.placeholder("afterSeq")),
          lt(messages.seq, sql.placeholder("beforeSeq")),
          isNull(messages.deletedAt),
          sql`(${sql.placeholder("withNotes")} or not ${messages.private})`,
        ),
      )
      .orderBy(order)
      .limit(sql.placeholder("limit"))
      .offset(sql.placeholder("offset")),
  );
const pages = { asc: pageIn(asc(messages.seq)), desc: pageIn(desc(messages.seq)) };

export function readHistory(core: Core, actor: Actor, conversationId: string, query: HistoryQuery): Message[] {
  findChat(core, actor, conversationId);
  const placeOf = (id: string | undefined): number | undefined => {
    const seq = id === undefined ? undefined : findCursor(core, actor, conversationId, id);
    if (id !== undefined && seq === undefined) throw messageNotFound(id);
    return seq;
  };
  const range = { ...query, afterSeq: placeOf(query.after), beforeSeq: placeOf(query.before) };
  return presentMessages(core, actor, readRange(core, actor, conversationId, range));
}

export function messagesAfter(
  core: Core,
  actor: Actor,
  conversationId: string,
  afterSeq: number,
  limit: number,
): MessageRow[] {
  return readRange(core, actor, conversationId, { order: "asc", afterSeq, limit });
}

export function latestMessage(core: Core, actor: Actor, conversationId: string): MessageRow | undefined {
  return readRange(core, actor, conversationId, { order: "desc", limit: 1 })[0];
}

function readRange(core: Core, actor: Actor, conversationId: string, range: Range): MessageRow[] {
  const { order, limit, offset = 0, afterSeq = 0, beforeSeq = Number.MAX_SAFE_INTEGER } = range;
  const withNotes = actor.kind === "staff" ? 1 : 0;
  return pages[order](core.db).all({ conversationId, afterSeq, beforeSeq, withNotes, limit, offset });
}

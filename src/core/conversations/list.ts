import type { SQL } from "drizzle-orm";
import { and, asc, desc, eq, gt, inArray, lt, or, sql } from "drizzle-orm";
import type { ConversationPage, ConversationsQuery } from "../../protocol/conversations";
import { conversations, lanes } from "../../store/schema/conversations";
import { conversationLabels, labelCounts } from "../../store/schema/labels";
import type { Staff, Visitor } from "../actor";
import type { Core } from "../core";
import { currentContactId } from "../visitors/contact-keys";
import { presentConversations } from "./present";

export type QueueFilter = Omit<ConversationsQuery, "limit" | "offset" | "mentioned"> & {
  organizationId: string;
  sharedAs?: string;
  mentioning?: string;
};

export interface Place {
  id: string;
  /** As a cursor, it asks for what follows. */
  rank: number;
}

const PRIORITIES = ["urgent", "high", "none", "low"] as const;
/** Above any `waitRank`, so that one number can hold both a priority and a rank. */
const RANKS = 2e15;
/** The Mentions view looks at this many of someone's latest mentions. */
const MENTIONS = 200;

/** A visitor's own conversations, or the queue of the staff member's organization. */
export function listConversations(core: Core, actor: Visitor | Staff, query: ConversationsQuery): ConversationPage {
  const { limit, offset } = query;
  const filter = filterFor(core, actor, query);
  const places = readQueue(core, filter, limit + 1, offset);
  const ids = places.slice(0, limit).map(({ id }) => id);
  const page = {
    conversations: presentConversations(core, actor, ids).sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id)),
    total: countQueue(core, filter),
    limit,
    offset,
  };
  if (actor.kind === "visitor") return page;
  return { ...page, nextCursor: places.length > limit ? places[limit - 1]?.rank : null };
}

/** Most recently active first, unless the filter has another `sort`. */
export function readQueue(core: Core, filter: QueueFilter, limit: number, offset = 0): Place[] {
  const { labelId, cursor, sort } = filter;
  if (sort === "priority") return readByPriority(core, filter, offset + limit).slice(offset);
  const byLabel = labelId !== undefined && !amongFew(filter);
  const table = byLabel ? conversationLabels : conversations;
  // Neither index holds the id. Asked for it, SQLite sees no gain in the one that is in order, and may sort a whole lane.
  const id = byLabel
    ? sql<string>`(select conversation_id from conversation_labels own where own.rowid = conversation_labels.rowid)`
    : sql<string>`(select id from conversations own where own.key = conversations.key)`;
  const wanted = byLabel
    ? and(eq(conversationLabels.labelId, labelId), inArray(conversationLabels.lane, laneKeys(core, filter)))
    : matching(core, filter);
  const [rank, follows, direction] = sort === "waiting" ? [table.waitRank, gt, asc] : [table.activitySeq, lt, desc];
  return core.db
    .select({ id, rank: sql<number>`${rank}` })
    .from(table)
    .where(and(wanted, cursor === undefined ? undefined : follows(rank, cursor)))
    .orderBy(direction(rank))
    .limit(limit)
    .offset(offset)
    .all();
}

/** One priority after the other, each with the longest wait first. */
function readByPriority(core: Core, { cursor = 0, ...filter }: QueueFilter, limit: number): Place[] {
  const places: Place[] = [];
  for (const [index, priority] of PRIORITIES.entries()) {
    if (places.length >= limit || (filter.priority ?? priority) !== priority) continue;
    const within = { ...filter, priority, sort: "waiting", cursor: cursor - index * RANKS } as const;
    for (const { id, rank } of readQueue(core, within, limit - places.length))
      places.push({ id, rank: index * RANKS + rank });
  }
  return places;
}

function filterFor(core: Core, actor: Visitor | Staff, query: ConversationsQuery): QueueFilter {
  const { organizationId } = actor;
  if (actor.kind === "visitor") {
    const { id: visitorId, sharedAs, applicationId } = actor;
    return { organizationId, status: query.status, visitorId, sharedAs, applicationId };
  }
  return {
    ...query,
    organizationId,
    contactId: query.contactId && currentContactId(core, organizationId, query.contactId),
    assignedTo: query.assignedTo === "me" ? actor.id : query.assignedTo,
    mentioning: query.mentioned ? actor.id : undefined,
  };
}

function countQueue(core: Core, filter: QueueFilter): number {
  const { labelId } = filter;
  const total = (table: typeof lanes | typeof labelCounts | typeof conversations, where: SQL | undefined): number => {
    const sum = "count" in table ? sql<number>`total(${table.count})` : sql<number>`count(*)`;
    return core.db.select({ sum }).from(table).where(where).get()?.sum ?? 0;
  };
  if (amongFew(filter)) return total(conversations, matching(core, filter));
  if (labelId === undefined) return total(lanes, isWantedLane(filter));
  return total(labelCounts, and(eq(labelCounts.labelId, labelId), inArray(labelCounts.lane, laneKeys(core, filter))));
}

function matching(core: Core, filter: QueueFilter): SQL | undefined {
  const { labelId } = filter;
  const few = amongFew(filter);
  if (!few) return inArray(conversations.lane, laneKeys(core, filter));
  const hasLabel = (id: string): SQL =>
    sql`exists (select 1 from conversation_labels where conversation_id = ${conversations.id} and label_id = ${id})`;
  // The plus keeps SQLite on those few, and off the lanes.
  return and(
    few,
    inArray(sql`+${conversations.lane}`, laneKeys(core, filter)),
    labelId === undefined ? undefined : hasLabel(labelId),
  );
}

/** The filters that pick few conversations through an index of their own. */
function amongFew({ visitorId, sharedAs, contactId, mentioning }: QueueFilter): SQL | undefined {
  const shared = sharedAs ? eq(conversations.signedId, sharedAs) : undefined;
  const mentioned = sql`${conversations.key} in (
    select conversation_key from mentions cross join messages on seq = message_seq
    where user_id = ${mentioning} order by message_seq desc limit ${sql.raw(String(MENTIONS))})`;
  return and(
    visitorId ? or(eq(conversations.visitorId, visitorId), shared) : undefined,
    contactId ? eq(conversations.contactId, contactId) : undefined,
    mentioning ? mentioned : undefined,
  );
}

function laneKeys(core: Core, filter: QueueFilter): SQL {
  return sql`${core.db.select({ key: lanes.key }).from(lanes).where(isWantedLane(filter))}`;
}

function isWantedLane(filter: QueueFilter): SQL | undefined {
  const { status, priority, snoozed } = filter;
  const plain = ["organizationId", "applicationId", "assignedTo", "teamId", "channel", "handledBy"] as const;
  return and(
    ...plain.map((field) => (filter[field] ? eq(lanes[field], filter[field]) : undefined)),
    status && inArray(lanes.status, status),
    priority && eq(lanes.priority, priority === "none" ? "" : priority),
    snoozed === undefined ? undefined : eq(lanes.snoozed, snoozed),
    gt(lanes.count, 0),
  );
}

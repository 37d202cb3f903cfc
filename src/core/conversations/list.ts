import { and, desc, eq, gt, inArray, lt, or, type SQL, sql } from "drizzle-orm";
import type { ConversationPage, ConversationsQuery } from "../../protocol/conversations";
import { conversations, lanes } from "../../store/schema/conversations";
import { conversationLabels, labelCounts } from "../../store/schema/labels";
import type { Actor } from "../actor";
import type { Core } from "../core";
import { currentContactId } from "../visitors/contact-keys";
import { presentConversations } from "./present";

export type QueueFilter = Omit<ConversationsQuery, "limit" | "offset"> & { organizationId: string; sharedAs?: string };

export interface Place {
  id: string;
  activitySeq: number;
}

/** A visitor's own conversations, or the queue of the staff member's organization. */
export function listConversations(core: Core, actor: Actor, query: ConversationsQuery): ConversationPage {
  const { limit, offset } = query;
  const filter = filterFor(core, actor, query);
  const places = readQueue(core, filter, limit + 1, offset);
  const ids = places.slice(0, limit).map(({ id }) => id);
  const page = {
    conversations: presentConversations(core, actor, ids),
    total: countQueue(core, filter),
    limit,
    offset,
  };
  if (actor.kind === "visitor") return page;
  return { ...page, nextCursor: places.length > limit ? places[limit - 1]?.activitySeq : null };
}

/** Most recently active first. */
export function readQueue(core: Core, filter: QueueFilter, limit: number, offset = 0): Place[] {
  const { labelId, cursor } = filter;
  const byLabel = labelId !== undefined && !ofOnePerson(filter);
  const table = byLabel ? conversationLabels : conversations;
  const id = byLabel ? conversationLabels.conversationId : conversations.id;
  const wanted = byLabel
    ? and(eq(conversationLabels.labelId, labelId), inArray(conversationLabels.lane, laneKeys(core, filter)))
    : matching(core, filter);
  return core.db
    .select({ id, activitySeq: sql<number>`${table.activitySeq}` })
    .from(table)
    .where(and(wanted, cursor === undefined ? undefined : lt(table.activitySeq, cursor)))
    .orderBy(desc(table.activitySeq))
    .limit(limit)
    .offset(offset)
    .all();
}

function filterFor(core: Core, actor: Actor, query: ConversationsQuery): QueueFilter {
  const { organizationId } = actor;
  if (actor.kind === "visitor") {
    return {
      organizationId,
      status: query.status,
      visitorId: actor.id,
      sharedAs: actor.sharedAs,
      applicationId: actor.applicationId,
    };
  }
  const contactId = query.contactId && currentContactId(core, organizationId, query.contactId);
  return { ...query, organizationId, contactId, assignedTo: query.assignedTo === "me" ? actor.id : query.assignedTo };
}

function countQueue(core: Core, filter: QueueFilter): number {
  const { labelId } = filter;
  const total = (table: typeof lanes | typeof labelCounts | typeof conversations, where: SQL | undefined): number => {
    const sum = "count" in table ? sql<number>`total(${table.count})` : sql<number>`count(*)`;
    return core.db.select({ sum }).from(table).where(where).get()?.sum ?? 0;
  };
  if (ofOnePerson(filter)) return total(conversations, matching(core, filter));
  if (labelId === undefined) return total(lanes, isWantedLane(filter));
  return total(labelCounts, and(eq(labelCounts.labelId, labelId), inArray(labelCounts.lane, laneKeys(core, filter))));
}

function matching(core: Core, filter: QueueFilter): SQL | undefined {
  const { labelId } = filter;
  const person = ofOnePerson(filter);
  if (!person) return inArray(conversations.lane, laneKeys(core, filter));
  const hasLabel = (id: string): SQL =>
    sql`exists (select 1 from conversation_labels where conversation_id = ${conversations.id} and label_id = ${id})`;
  return and(
    person,
    // The plus keeps SQLite on the person's few conversations, and off the lanes.
    inArray(sql`+${conversations.lane}`, laneKeys(core, filter)),
    labelId === undefined ? undefined : hasLabel(labelId),
  );
}

function ofOnePerson({ visitorId, sharedAs, contactId }: QueueFilter): SQL | undefined {
  const shared = sharedAs ? eq(conversations.signedId, sharedAs) : undefined;
  return and(
    visitorId ? or(eq(conversations.visitorId, visitorId), shared) : undefined,
    contactId ? eq(conversations.contactId, contactId) : undefined,
  );
}

function laneKeys(core: Core, filter: QueueFilter): SQL {
  return sql`${core.db.select({ key: lanes.key }).from(lanes).where(isWantedLane(filter))}`;
}

function isWantedLane({ organizationId, status, applicationId, assignedTo }: QueueFilter): SQL | undefined {
  return and(
    eq(lanes.organizationId, organizationId),
    status && inArray(lanes.status, status),
    applicationId ? eq(lanes.applicationId, applicationId) : undefined,
    assignedTo ? eq(lanes.assignedTo, assignedTo) : undefined,
    gt(lanes.count, 0),
  );
}

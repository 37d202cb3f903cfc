import { and, count, desc, eq, inArray, lt, type SQL, sql } from "drizzle-orm";
import { type ConversationPage, type ConversationsQuery, conversationStatus } from "../../protocol/conversations";
import { conversations, queueCounts } from "../../store/schema/conversations";
import { conversationLabels } from "../../store/schema/labels";
import type { Actor } from "../actor";
import type { Core } from "../core";
import { findSupportChat } from "./access";
import { presentConversations } from "./present";

type Filter = Omit<ConversationsQuery, "limit" | "offset"> & { organizationId: string };

/** A visitor's own conversations, or the queue of the staff member's organization. */
export function listConversations(core: Core, actor: Actor, query: ConversationsQuery): ConversationPage {
  const { limit, offset } = query;
  const filter = filterFor(core, actor, query);
  const rows = core.db
    .select({ id: conversations.id, activitySeq: conversations.activitySeq })
    .from(conversations)
    .where(
      and(
        matching(core, filter),
        filter.cursor === undefined ? undefined : lt(conversations.activitySeq, filter.cursor),
      ),
    )
    .orderBy(desc(conversations.activitySeq))
    .limit(limit + 1)
    .offset(offset)
    .all();
  const ids = rows.slice(0, limit).map(({ id }) => id);
  const page = {
    conversations: presentConversations(core, actor, ids),
    total: countMatching(core, filter),
    limit,
    offset,
  };
  if (actor.kind === "visitor") return page;
  return { ...page, nextCursor: rows.length > limit ? rows[limit - 1]?.activitySeq : null };
}

function filterFor(core: Core, actor: Actor, query: ConversationsQuery): Filter {
  const { organizationId } = actor;
  if (actor.kind === "visitor") {
    return { organizationId, status: query.status, visitorId: actor.id, applicationId: actor.applicationId };
  }
  const filter = { ...query, organizationId, assignedTo: query.assignedTo === "me" ? actor.id : query.assignedTo };
  if (!query.sameVisitorAs) return filter;
  const { visitorId, applicationId } = findSupportChat(core, actor, query.sameVisitorAs);
  return { ...filter, visitorId: visitorId ?? undefined, applicationId: applicationId ?? undefined };
}

function countMatching(core: Core, filter: Filter): number {
  const counted = isNarrow(filter)
    ? core.db.select({ total: count() }).from(conversations).where(matching(core, filter))
    : core.db
        .select({ total: sql<number>`total(${queueCounts.count})` })
        .from(queueCounts)
        .where(ofKind(queueCounts, filter));
  return counted.get()?.total ?? 0;
}

function matching(core: Core, filter: Filter): SQL | undefined {
  const { visitorId, labelId } = filter;
  const labelled = core.db.select({ id: conversationLabels.conversationId }).from(conversationLabels);
  return and(
    ofKind(conversations, filter),
    visitorId ? eq(conversations.visitorId, visitorId) : undefined,
    labelId ? inArray(conversations.id, labelled.where(eq(conversationLabels.labelId, labelId))) : undefined,
  );
}

function ofKind(table: typeof conversations | typeof queueCounts, filter: Filter): SQL | undefined {
  // The plus keeps SQLite off the whole organization's index when there is a far narrower one.
  const organization = isNarrow(filter) ? sql`+${table.organizationId}` : sql`${table.organizationId}`;
  return and(
    eq(organization, filter.organizationId),
    inArray(table.status, filter.status ?? conversationStatus.options),
    filter.applicationId ? eq(table.applicationId, filter.applicationId) : undefined,
    filter.assignedTo ? eq(table.assignedTo, filter.assignedTo) : undefined,
  );
}

function isNarrow({ visitorId, labelId }: Filter): boolean {
  return visitorId !== undefined || labelId !== undefined;
}

import { and, count, desc, eq, inArray, lt, type SQL, sql } from "drizzle-orm";
import { type ConversationPage, type ConversationsQuery, conversationStatus } from "../../protocol/conversations";
import { conversations } from "../../store/schema/conversations";
import { conversationLabels } from "../../store/schema/labels";
import type { Actor } from "../actor";
import type { Core } from "../core";
import { presentConversations } from "./present";

/** A visitor's own conversations, or the queue of the staff member's organization. */
export function listConversations(core: Core, actor: Actor, query: ConversationsQuery): ConversationPage {
  const { limit, offset } = query;
  const cursor = actor.kind === "staff" ? query.cursor : undefined;
  const matching = filter(core, actor, query);
  const rows = core.db
    .select({ id: conversations.id, activitySeq: conversations.activitySeq })
    .from(conversations)
    .where(and(matching, cursor === undefined ? undefined : lt(conversations.activitySeq, cursor)))
    .orderBy(desc(conversations.activitySeq))
    .limit(limit + 1)
    .offset(offset)
    .all();
  const ids = rows.slice(0, limit).map(({ id }) => id);
  const total = core.db.select({ total: count() }).from(conversations).where(matching).get()?.total ?? 0;
  const page = { conversations: presentConversations(core, actor, ids), total, limit, offset };
  if (actor.kind === "visitor") return page;
  return { ...page, nextCursor: rows.length > limit ? rows[limit - 1]?.activitySeq : null };
}

function filter(core: Core, actor: Actor, query: ConversationsQuery): SQL | undefined {
  const { visitorId, applicationId, assignedTo, labelId }: Partial<ConversationsQuery> =
    actor.kind === "visitor" ? { visitorId: actor.id, applicationId: actor.applicationId } : query;
  const labelled = (id: string): SQL =>
    inArray(
      conversations.id,
      core.db
        .select({ id: conversationLabels.conversationId })
        .from(conversationLabels)
        .where(eq(conversationLabels.labelId, id)),
    );
  // The plus keeps SQLite off the whole organization's index when the visitor's or the label's is far narrower.
  const organization =
    visitorId || labelId ? sql`+${conversations.organizationId}` : sql`${conversations.organizationId}`;
  return and(
    eq(organization, actor.organizationId),
    inArray(conversations.status, query.status ?? conversationStatus.options),
    visitorId ? eq(conversations.visitorId, visitorId) : undefined,
    applicationId ? eq(conversations.applicationId, applicationId) : undefined,
    assignedTo ? eq(conversations.assignedTo, assignedTo === "me" ? actor.id : assignedTo) : undefined,
    labelId ? labelled(labelId) : undefined,
  );
}

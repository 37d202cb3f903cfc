import { and, desc, eq, lt, type SQL, sql } from "drizzle-orm";
import type { Delivery, DeliveryPage, DeliveryQuery } from "../../../protocol/deliveries";
import { changes } from "../../../store/schema/changes";
import { outbox } from "../../../store/schema/outbox";
import type { Core } from "../../core";
import type { Entry } from "./entries";

/** Newest first: one webhook's deliveries or, with null, the organization's emails. */
export function readLog(
  core: Core,
  { organizationId, webhookId }: Pick<Entry, "organizationId" | "webhookId">,
  { limit, cursor }: DeliveryQuery,
  only?: SQL,
): DeliveryPage {
  const found = core.db
    .select({ entry: outbox, event: changes.type })
    .from(outbox)
    .leftJoin(changes, eq(changes.seq, outbox.changeSeq))
    .where(
      and(
        sql`${outbox.webhookId} is ${webhookId}`,
        eq(outbox.organizationId, organizationId),
        cursor === undefined ? undefined : lt(outbox.seq, cursor),
        only,
      ),
    )
    .orderBy(desc(outbox.seq))
    .limit(limit + 1)
    .all();
  const page = found.slice(0, limit);
  return {
    deliveries: page.map(({ entry, event }) => presentDelivery(entry, (entry.webhookId && event) || entry.kind)),
    nextCursor: found.length > limit ? (page.at(-1)?.entry.seq ?? null) : null,
  };
}

export function presentDelivery(entry: Entry, type: string): Delivery {
  const { id, conversationId, recipient, status, attempts, responseStatus, error, lastAttemptAt, createdAt } = entry;
  const nextAttemptAt = status === "pending" ? entry.dueAt : null;
  const lastAttempt = { attempts, lastAttemptAt, responseStatus, error };
  return { id, type, conversationId, recipient, status, ...lastAttempt, nextAttemptAt, createdAt };
}

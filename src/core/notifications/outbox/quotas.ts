import { and, desc, eq, gt, inArray, isNull, or, type SQL } from "drizzle-orm";
import { conversations } from "../../../store/schema/conversations";
import { outbox } from "../../../store/schema/outbox";
import type { Visitor } from "../../actor";
import type { Core } from "../../core";
import type { KindName } from "../kinds";
import { DAY, fromNow, HOUR } from "./entries";

export interface Quota {
  kind: KindName;
  deliveries: number;
  windowMs: number;
}

/** Counted in the log, so that a restart does not refill them. */
export const REPLY_QUOTA: Quota = { kind: "replies", deliveries: 20, windowMs: DAY };
export const TRANSCRIPT_QUOTA: Quota = { kind: "transcript", deliveries: 5, windowMs: DAY };
export const WAITING_QUOTA: Quota = { kind: "waiting", deliveries: 60, windowMs: HOUR };

/** When the address may have its next such email, or 0 for now. */
export function addressFreeAt(core: Core, quota: Quota, address: string): number {
  return freeAt(core, quota, eq(outbox.recipient, address));
}

/** For what is refused, and not put off: it also counts those that have not left yet. */
export function isOverQuota(core: Core, { kind, deliveries, windowMs }: Quota, address: string): boolean {
  const isRecent = or(isNull(outbox.lastAttemptAt), gt(outbox.lastAttemptAt, fromNow(core, -windowMs)));
  const theirs = and(eq(outbox.recipient, address), eq(outbox.kind, kind), isRecent);
  return core.db.select({ seq: outbox.seq }).from(outbox).where(theirs).limit(deliveries).all().length >= deliveries;
}

/** As `addressFreeAt`, whichever addresses the visitor has given. */
export function visitorFreeAt(core: Core, quota: Quota, { id, applicationId }: Visitor): number {
  const theirs = core.db
    .select({ id: conversations.id })
    .from(conversations)
    .where(and(eq(conversations.visitorId, id), eq(conversations.applicationId, applicationId)));
  return freeAt(core, quota, inArray(outbox.conversationId, theirs));
}

function freeAt(core: Core, { kind, deliveries, windowMs }: Quota, whose: SQL): number {
  const inWindow = gt(outbox.lastAttemptAt, fromNow(core, -windowMs));
  const firstToLeave = core.db
    .select({ at: outbox.lastAttemptAt })
    .from(outbox)
    .where(and(whose, eq(outbox.kind, kind), eq(outbox.status, "delivered"), inWindow))
    .orderBy(desc(outbox.lastAttemptAt))
    .limit(1)
    .offset(deliveries - 1)
    .get();
  return firstToLeave?.at ? Date.parse(firstToLeave.at) + windowMs : 0;
}

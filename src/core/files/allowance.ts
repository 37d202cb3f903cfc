import { and, eq, sql } from "drizzle-orm";
import { prepared } from "../../store/database";
import { conversations } from "../../store/schema/conversations";
import { files } from "../../store/schema/files";
import { messages } from "../../store/schema/messages";
import type { Actor } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";

export const MIB = 1024 * 1024;

export interface UploadLimits {
  maxFileBytes: number;
  visitorQuotaBytes: number;
}

/** What someone may upload now. */
export interface Allowance {
  maxFileBytes: number;
  /** Null for staff, who have no quota. */
  remainingBytes: number | null;
}

const storedByVisitor = prepared((db) =>
  db
    .select({ bytes: sql<number>`coalesce(sum(${files.size}), 0)` })
    .from(conversations)
    .innerJoin(messages, eq(messages.conversationKey, conversations.key))
    .innerJoin(files, eq(files.messageId, messages.id))
    .where(
      and(
        eq(conversations.visitorId, sql.placeholder("id")),
        eq(conversations.applicationId, sql.placeholder("applicationId")),
        eq(messages.senderId, conversations.visitorId),
      ),
    ),
);

export function allowanceOf(core: Core, actor: Actor, { maxFileBytes, visitorQuotaBytes }: UploadLimits): Allowance {
  if (actor.kind !== "visitor") return { maxFileBytes, remainingBytes: null };
  const stored = storedByVisitor(core.db).get({ id: actor.id, applicationId: actor.applicationId })?.bytes ?? 0;
  return { maxFileBytes, remainingBytes: Math.max(0, visitorQuotaBytes - stored) };
}

export function requireWithin({ maxFileBytes, remainingBytes }: Allowance, size: number): void {
  if (size > maxFileBytes) throw new Refusal("payload_too_large", `A file must be at most ${inMib(maxFileBytes)}.`);
  if (remainingBytes !== null && size > remainingBytes) {
    throw new Refusal("payload_too_large", `This file is over your quota, of which ${inMib(remainingBytes)} is left.`);
  }
}

function inMib(bytes: number): string {
  return `${Math.floor((bytes / MIB) * 100) / 100} MiB`;
}

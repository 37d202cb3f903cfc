import { and, eq, sql } from "drizzle-orm";
import { prepared, type WritableDb } from "../../store/database";
import { placeholders } from "../../store/placeholders";
import { conversations } from "../../store/schema/conversations";
import type { Visitor } from "../actor";
import { findChat } from "../chats/access";
import { announce } from "../chats/notices";
import { recordChange } from "../chats/record-change";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { NEW_CONVERSATIONS } from "../rate-limits/chat";
import { storeIfNew } from "../visitors/visitors";

export interface NewConversation {
  subject: string | null;
  /** A repeat with the same key gets the first conversation. */
  idempotencyKey: string | null;
  address: string;
}

const createdWithKey = prepared((db) =>
  db
    .select({ id: conversations.id })
    .from(conversations)
    .where(
      and(
        eq(conversations.visitorId, sql.placeholder("visitorId")),
        eq(conversations.applicationId, sql.placeholder("applicationId")),
        eq(conversations.idempotencyKey, sql.placeholder("idempotencyKey")),
      ),
    ),
);

const insertConversation = prepared((db: WritableDb) =>
  db.insert(conversations).values({
    ...placeholders("id", "organizationId", "applicationId", "visitorId", "idempotencyKey", "subject"),
    ...placeholders("status", "activitySeq", "createdAt"),
    updatedAt: sql.placeholder("createdAt"),
  }),
);

export async function createConversation(
  core: Core,
  visitor: Visitor,
  { subject, idempotencyKey, address }: NewConversation,
): Promise<{ id: string; repeated: boolean }> {
  core.limiter.spend(NEW_CONVERSATIONS.visitor, visitor.id);
  core.limiter.spend(NEW_CONVERSATIONS.address, address);
  const { id: visitorId, organizationId, applicationId } = visitor;

  return core.writer.commit((tx) => {
    storeIfNew(core, tx, visitor);
    const first = createdWithKey(core.db).get({ visitorId, applicationId, idempotencyKey });
    if (first) return { id: first.id, repeated: true };

    core.disk.claim("visitor", 0);
    const id = crypto.randomUUID();
    const createdAt = timestamp(core.clock);
    const payload = { id, organizationId, applicationId, status: "pending", subject, createdAt } as const;
    const activitySeq = recordChange(core, tx, { type: "conversation:new", conversationId: id, createdAt });
    insertConversation(tx.db).run({ ...payload, visitorId, idempotencyKey, activitySeq });
    announce(core, tx, { audience: { organizationId }, event: { type: "conversation:new", payload } });
    core.hooks.conversationStarted(core, tx, findChat(core, visitor, id));
    return { id, repeated: false };
  });
}

import { and, eq, sql } from "drizzle-orm";
import type { ServerEvent } from "../../protocol/server-events";
import type { ContextClaim } from "../../protocol/visitors";
import { prepared, type WritableDb } from "../../store/database";
import { placeholders } from "../../store/placeholders";
import { conversations } from "../../store/schema/conversations";
import { indexTexts, subjectTexts } from "../../store/substrings";
import type { Transaction } from "../../store/writer";
import type { Visitor } from "../actor";
import type { Chat } from "../chats/access";
import { findChat } from "../chats/access";
import { announce } from "../chats/notices";
import { recordChange } from "../chats/record-change";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { NEW_CONVERSATIONS } from "../rate-limits/chat";
import { requireNotBlocked } from "../visitors/blocks";
import { storeIfNew } from "../visitors/visitors";
import type { ConversationRow } from "./changed";
import { saveContext } from "./context";

export interface NewConversation {
  subject: string | null;
  /** A repeat with the same key gets the first conversation. */
  idempotencyKey: string | null;
  address: string;
  context?: ContextClaim;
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

const insertRow = prepared((db: WritableDb) =>
  db.insert(conversations).values({
    ...placeholders("id", "organizationId", "applicationId", "visitorId", "idempotencyKey", "subject"),
    ...placeholders("status", "activitySeq", "createdAt", "contactId", "signedId"),
    ...placeholders("channel", "repliesByEmail", "isFiled", "resolvedAt", "handledBy", "botId"),
    updatedAt: sql.placeholder("createdAt"),
  }),
);

export async function createConversation(
  core: Core,
  visitor: Visitor,
  { subject, idempotencyKey, address, context }: NewConversation,
): Promise<{ id: string; repeated: boolean }> {
  requireNotBlocked(core, visitor);
  core.limiter.spend(NEW_CONVERSATIONS.visitor, visitor.id);
  core.limiter.spend(NEW_CONVERSATIONS.address, address);
  const { id: visitorId, applicationId } = visitor;

  return core.writer.commit((tx) => {
    storeIfNew(core, tx, visitor);
    const first = createdWithKey(core.db).get({ visitorId, applicationId, idempotencyKey });
    if (first) return { id: first.id, repeated: true };

    core.disk.claim("visitor", 0);
    const { blocked, ...who } = core.hooks.contactNeeded(core, tx, visitor, address);
    requireNotBlocked(core, { ...visitor, blocked });
    const botId = core.hooks.botNeeded(core, tx, visitor);
    const chat = insertConversation(core, tx, visitor, { ...who, subject, idempotencyKey, botId });
    if (context) saveContext(core, tx, chat.id, context);
    if (!botId) core.hooks.conversationStarted(core, tx, chat);
    return { id: chat.id, repeated: false };
  });
}

type Opening = Pick<ConversationRow, "contactId" | "signedId" | "subject" | "idempotencyKey"> &
  Partial<Pick<ConversationRow, "channel" | "isFiled" | "botId">>;

/** Stores and announces a conversation. The caller runs the hook, once the conversation is ready for it. */
export function insertConversation(core: Core, tx: Transaction, visitor: Visitor, opening: Opening): Chat {
  const { id: visitorId, organizationId, applicationId } = visitor;
  const { subject, channel = "chat", isFiled = false, botId = null } = opening;
  const id = crypto.randomUUID();
  const createdAt = timestamp(core.clock);
  const payload = { id, organizationId, applicationId, status: "pending", subject, createdAt } as const;
  // One that is filed away is news to nobody.
  const type = isFiled ? "conversation:updated" : "conversation:new";
  insertRow(tx.db).run({
    ...payload,
    ...opening,
    ...{ visitorId, channel, isFiled, botId },
    activitySeq: recordChange(core, tx, { type, conversationId: id, createdAt }),
    status: isFiled ? "closed" : "pending",
    resolvedAt: isFiled ? createdAt : null,
    repliesByEmail: channel === "email",
    handledBy: botId ? "bot" : "staff",
  });
  const event: ServerEvent = isFiled
    ? { type: "conversation:updated", payload: { conversationId: id } }
    : { type: "conversation:new", payload: { ...payload, handledBy: botId ? "bot" : undefined } };
  announce(core, tx, { audience: { organizationId }, event });
  const chat = findChat(core, visitor, id);
  if (subject) indexTexts(tx.db, subjectTexts, chat.key, [subject]);
  return chat;
}

import { and, desc, eq, gt, inArray, lt, sql } from "drizzle-orm";
import type { Retention } from "../../protocol/privacy";
import { applications } from "../../store/schema/accounts";
import { contacts } from "../../store/schema/contacts";
import { conversations } from "../../store/schema/conversations";
import { inConversation, messages } from "../../store/schema/messages";
import { retentionPeriods } from "../../store/schema/operations";
import { visitors } from "../../store/schema/visitors";
import type { Transaction } from "../../store/writer";
import { requireAdmin, type Staff } from "../actor";
import type { Core } from "../core";
import { desertedChatIds, eraseDesertedChat } from "./empty-team-chats";
import { commitErasure, eraseSome, eraseUnusedContacts, hasNoConversation } from "./erase";

const DAY_MS = 24 * 3600 * 1000;
const PAGE = 200;

export function retentionOf(core: Core, admin: Staff): Retention {
  requireAdmin(admin);
  return { days: daysOf(core, admin.organizationId) ?? null };
}

export async function setRetention(core: Core, admin: Staff, { days }: Retention): Promise<Retention> {
  requireAdmin(admin);
  const { organizationId } = admin;
  await core.writer.commit((tx) => {
    tx.db.delete(retentionPeriods).where(eq(retentionPeriods.organizationId, organizationId)).run();
    if (days !== null) tx.db.insert(retentionPeriods).values({ organizationId, days }).run();
  });
  core.log.info("retention_set", { by: admin.id, days });
  return { days };
}

/**
 * Erases team chats that nobody is in, and what has outlived its organization's period. It pauses after each small
 * step, and may be left at any.
 */
export async function* expire(core: Core): AsyncGenerator<"conversation" | "visitor" | "contact" | undefined> {
  for (const id of desertedChatIds(core)) {
    await eraseDesertedChat(core, id);
    yield "conversation";
  }
  for (const { organizationId } of core.db.select().from(retentionPeriods).all()) {
    yield* expireConversations(core, organizationId);
    const owned = core.db.select().from(applications).where(eq(applications.organizationId, organizationId)).all();
    for (const { id } of owned) yield* expireVisitors(core, organizationId, id);
    yield* expireContacts(core, organizationId);
  }
}

async function* expireConversations(core: Core, organizationId: string): AsyncGenerator<"conversation" | undefined> {
  const { id, createdAt } = conversations;
  let after = { createdAt: "", id: "" };
  for (;;) {
    const page = core.db
      .select({ id, createdAt })
      .from(conversations)
      .where(
        and(
          eq(conversations.organizationId, organizationId),
          sql`(${createdAt}, ${id}) > (${after.createdAt}, ${after.id})`,
          lt(createdAt, cutoffOf(core, organizationId)),
        ),
      )
      .orderBy(createdAt, id)
      .limit(PAGE)
      .all();
    if (page.length === 0) return;
    for (after of page) {
      const conversationId = after.id;
      // Asked again inside the write: someone may have written, or lengthened the period, meanwhile.
      const step = (tx: Transaction): number =>
        hasExpired(core, organizationId, conversationId)
          ? eraseSome(core, tx, conversationId, organizationId).conversations
          : 0;
      while (hasExpired(core, organizationId, conversationId)) {
        yield (await commitErasure(core, step)) > 0 ? "conversation" : undefined;
      }
      yield;
    }
  }
}

/** Team chats are the team's own, and are kept. A note counts as activity, though it leaves `updatedAt` alone. */
function hasExpired(core: Core, organizationId: string, id: string): boolean {
  const cutoff = cutoffOf(core, organizationId);
  const conversation = core.db.select().from(conversations).where(eq(conversations.id, id)).get();
  if (!conversation || conversation.status === "team" || conversation.updatedAt >= cutoff) return false;
  const last = core.db
    .select({ createdAt: messages.createdAt })
    .from(messages)
    .where(inConversation(id))
    .orderBy(desc(messages.seq))
    .limit(1)
    .get();
  return !last || last.createdAt < cutoff;
}

async function* expireVisitors(
  core: Core,
  organizationId: string,
  applicationId: string,
): AsyncGenerator<"visitor" | undefined> {
  let after = "";
  for (;;) {
    const page = core.db
      .select({ id: visitors.id, createdAt: visitors.createdAt })
      .from(visitors)
      .where(and(eq(visitors.applicationId, applicationId), gt(visitors.id, after)))
      .orderBy(visitors.id)
      .limit(PAGE)
      .all();
    if (page.length === 0) return;
    after = page.at(-1)?.id ?? after;
    const cutoff = cutoffOf(core, organizationId);
    const old = page.filter(({ createdAt }) => createdAt < cutoff).map(({ id }) => id);
    const erased = old.length === 0 ? 0 : await core.writer.commit((tx) => eraseUnused(core, tx, applicationId, old));
    for (let count = 0; count < erased; count++) yield "visitor";
    yield;
  }
}

/** Erases those of the visitors who have no conversation. */
function eraseUnused(core: Core, tx: Transaction, applicationId: string, ids: string[]): number {
  const erased = tx.db
    .delete(visitors)
    .where(and(eq(visitors.applicationId, applicationId), inArray(visitors.id, ids), hasNoConversation(core)))
    .returning({ id: visitors.id })
    .all();
  if (erased.length > 0) core.directory.refreshAfter(tx);
  return erased.length;
}

/** Those who have nothing left, and whom nobody has changed within the period. */
async function* expireContacts(core: Core, organizationId: string): AsyncGenerator<"contact" | undefined> {
  for (let after = 0; ; yield) {
    const later = and(eq(contacts.organizationId, organizationId), gt(contacts.key, after));
    const page = core.db
      .select({ key: contacts.key })
      .from(contacts)
      .where(later)
      .orderBy(contacts.key)
      .limit(PAGE)
      .all();
    if (page.length === 0) return;
    const keys = page.map(({ key }) => key);
    after = keys.at(-1) ?? after;
    const erased = await commitErasure(core, (tx) =>
      eraseUnusedContacts(
        core,
        tx,
        and(inArray(contacts.key, keys), lt(contacts.updatedAt, cutoffOf(core, organizationId))),
      ),
    );
    for (let count = 0; count < erased; count++) yield "contact";
  }
}

function daysOf(core: Core, organizationId: string): number | undefined {
  return core.db.select().from(retentionPeriods).where(eq(retentionPeriods.organizationId, organizationId)).get()?.days;
}

/** What is older has expired. Nothing is older than the empty string. */
function cutoffOf(core: Core, organizationId: string): string {
  const days = daysOf(core, organizationId);
  return days === undefined ? "" : new Date(core.clock.now() - days * DAY_MS).toISOString();
}

import type { SQL } from "drizzle-orm";
import { and, eq, inArray, notExists, sql } from "drizzle-orm";
import type { Erased, VisitorAddress } from "../../protocol/privacy";
import { contacts } from "../../store/schema/contacts";
import { conversations } from "../../store/schema/conversations";
import { inConversation, messages } from "../../store/schema/messages";
import { visitors } from "../../store/schema/visitors";
import { StoreUnavailable, type Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { requireAdmin } from "../actor";
import { announce } from "../chats/notices";
import { recordChange } from "../chats/record-change";
import { timestamp } from "../clock";
import { findContact, loadContact, saveContact } from "../contacts/rows";
import type { Core } from "../core";
import { removeFiles } from "../files/remove";
import { currentContactId } from "../visitors/contact-keys";
import { belongsTo, isVisitor, requireVisitor } from "./find";
import { eraseMailElsewhere } from "./mail-elsewhere";

/** Messages to a write. Chat's own writes go between the batches. */
const BATCH = 200;
/** Erasing overwrites, and so needs as much free disk as it erases at once. */
const BATCH_BYTES = 1024 * 1024;
/** A reader, such as the search thread, can keep the WAL from giving its room back for a moment. */
const ATTEMPTS = 8;
const RETRY_MS = 250;
const size = sql<number>`octet_length(${messages.content}) + coalesce(octet_length(${messages.contentHtml}), 0)`;

/** Their contact goes too, unless it has other browsers or conversations. */
export function eraseVisitor(core: Core, admin: Staff, address: VisitorAddress): Promise<Erased> {
  requireVisitor(core, admin, address);
  return eraseConversations(
    core,
    admin,
    "visitor_erased",
    () => belongsTo(address),
    (tx) => {
      const gone = tx.db.delete(visitors).where(isVisitor(address)).returning().get();
      const contact = loadContact(core, gone?.contactId);
      if (!gone || !contact || eraseUnusedContacts(core, tx, eq(contacts.id, contact.id)) > 0) return;
      // What this browser alone had claimed of the contact goes with it.
      const claims = (["name", "email", "externalId"] as const).filter(
        (field) => contact.sources[field] === "claimed" && contact[field] === gone[field],
      );
      saveContact(core, tx, contact, { ...contact, ...Object.fromEntries(claims.map((field) => [field, null])) });
    },
  );
}

export function eraseContact(core: Core, admin: Staff, id: string): Promise<Erased> {
  requireAdmin(admin);
  findContact(core, admin, id);
  // Looked up in each step, since they may be merged meanwhile.
  const current = (): string => currentContactId(core, admin.organizationId, id);
  return eraseConversations(
    core,
    admin,
    "contact_erased",
    () => eq(conversations.contactId, current()),
    (tx) => {
      const contactId = current();
      const theirs = eq(visitors.contactId, contactId);
      tx.db
        .delete(visitors)
        .where(and(theirs, hasNoConversation(core)))
        .run();
      // A browser that somebody else has used keeps that person's conversations, and nothing of this one.
      const blank = { name: null, email: null, externalId: null, metadata: null, verified: false, signedId: null };
      tx.db
        .update(visitors)
        .set({ ...blank, contactId: null, addressHash: null })
        .where(theirs)
        .run();
      tx.db.delete(contacts).where(eq(contacts.id, contactId)).run();
    },
    (tx) => {
      const contact = loadContact(core, current());
      return contact !== undefined && eraseMailElsewhere(core, tx, contact);
    },
  );
}

/** The condition for visitors who have no conversation. */
export function hasNoConversation(core: Core): SQL {
  const theirs = and(eq(conversations.visitorId, visitors.id), eq(conversations.applicationId, visitors.applicationId));
  return notExists(core.db.select({ id: conversations.id }).from(conversations).where(theirs));
}

/** Erases those of the contacts who have neither a visitor nor a conversation, and counts them. */
export function eraseUnusedContacts(core: Core, tx: Transaction, which: SQL | undefined): number {
  const unused = [visitors, conversations].map((table) =>
    notExists(core.db.select({ id: table.id }).from(table).where(eq(table.contactId, contacts.id))),
  );
  return tx.db
    .delete(contacts)
    .where(and(which, ...unused))
    .returning({ id: contacts.id })
    .all().length;
}

/** `finish` runs last, so that an erasure which was cut short can be found and asked for again. */
async function eraseConversations(
  core: Core,
  admin: Staff,
  event: string,
  which: () => SQL | undefined,
  finish: (tx: Transaction) => void,
  eraseStrayMessage?: (tx: Transaction) => boolean,
): Promise<Erased> {
  const total: Erased = { conversations: 0, messages: 0 };
  for (;;) {
    const step = await commitErasure(core, (tx) => {
      const next = core.db.select({ id: conversations.id }).from(conversations).where(which()).get();
      if (next) return eraseSome(core, tx, next.id, admin.organizationId);
      if (eraseStrayMessage?.(tx)) return { conversations: 0, messages: 1 };
      finish(tx);
      core.directory.refreshAfter(tx);
      return undefined;
    });
    if (!step) break;
    total.conversations += step.conversations;
    total.messages += step.messages;
  }
  core.log.info(event, { by: admin.id, ...total });
  return total;
}

/** One step of an erasure, which must get through on a disk that is nearly full. */
export async function commitErasure<Result>(core: Core, step: (tx: Transaction) => Result): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    core.disk.makeRoom();
    try {
      return await core.writer.commit(step);
    } catch (error) {
      if (!(error instanceof StoreUnavailable) || attempt === ATTEMPTS) throw error;
    }
    await Bun.sleep(RETRY_MS);
  }
}

/** Erases a batch of the conversation's oldest messages and, with the last batch, all the rest. */
export function eraseSome(core: Core, tx: Transaction, conversationId: string, organizationId: string): Erased {
  const oldest = core.db
    .select({ seq: messages.seq, id: messages.id, documentCount: messages.documentCount, size })
    .from(messages)
    .where(inConversation(conversationId))
    .orderBy(messages.seq)
    .limit(BATCH)
    .all();
  let room = BATCH_BYTES;
  const batch = oldest.filter((message) => {
    const fits = room > 0;
    room -= message.size;
    return fits;
  });
  for (const { id, documentCount } of batch) if (documentCount > 0) removeFiles(core, tx, id);
  const seqs = batch.map(({ seq }) => seq);
  tx.db.delete(messages).where(inArray(messages.seq, seqs)).run();
  if (oldest.length === BATCH || batch.length < oldest.length) return { conversations: 0, messages: batch.length };

  const gone = tx.db.delete(conversations).where(eq(conversations.id, conversationId)).returning().get();
  recordChange(core, tx, { type: "conversation:erased", conversationId, createdAt: timestamp(core.clock) });
  const event = { type: "conversation:updated", payload: { conversationId } } as const;
  // Those outside a team chat must not learn that it existed.
  if (gone?.status !== "team") announce(core, tx, { audience: { organizationId }, event });
  return { conversations: 1, messages: batch.length };
}

import { and, eq, ne, sql } from "drizzle-orm";
import type { Contact, ContactSummary, Source, Sources } from "../../protocol/contacts";
import { SOURCES } from "../../protocol/contacts";
import type { WritableDb } from "../../store/database";
import { prepared } from "../../store/database";
import { placeholders } from "../../store/placeholders";
import { contacts } from "../../store/schema/contacts";
import { conversations } from "../../store/schema/conversations";
import { contactTexts, indexTexts } from "../../store/substrings";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import type { Chat } from "../chats/access";
import { timestamp } from "../clock";
import { conversationChanged } from "../conversations/changed";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { currentContactId } from "../visitors/contact-keys";

export type ContactRow = typeof contacts.$inferSelect;
export type Details = Partial<Pick<ContactRow, keyof Sources>>;

const DETAILS = ["name", "email", "phone", "externalId"] as const;

const byId = prepared((db) =>
  db
    .select()
    .from(contacts)
    .where(eq(contacts.id, sql.placeholder("id"))),
);
const insertRow = prepared((db: WritableDb) =>
  db
    .insert(contacts)
    .values({ ...placeholders("id", "organizationId", "createdAt"), updatedAt: sql.placeholder("createdAt") })
    .returning(),
);

/** With no check on who is asking. */
export function loadContact(core: Core, id: string | null | undefined): ContactRow | undefined {
  return id ? byId(core.db).get({ id }) : undefined;
}

/** Also by an id from before a merge. */
export function findContact(core: Core, { organizationId }: Staff, id: string): ContactRow {
  const contact = loadContact(core, currentContactId(core, organizationId, id));
  if (contact?.organizationId === organizationId) return contact;
  throw new Refusal("not_found", `Contact ${id} was not found.`);
}

export function insertContact(core: Core, tx: Transaction, organizationId: string): ContactRow {
  return insertRow(tx.db).get({ id: crypto.randomUUID(), organizationId, createdAt: timestamp(core.clock) });
}

/** The contact with those of the details that `source` is strong enough to set. Only staff can clear one. */
export function withDetails(contact: ContactRow, details: Details, source: Source): ContactRow {
  const after = { ...contact, sources: { ...contact.sources } };
  for (const field of DETAILS) {
    const value = details[field];
    const isWeaker = SOURCES.indexOf(source) < SOURCES.indexOf(contact.sources[field] ?? "claimed");
    const isNothing = value === undefined || (value === null && (source !== "staff" || contact[field] === null));
    if (isWeaker || isNothing) continue;
    after[field] = value;
    after.sources[field] = source;
  }
  return after;
}

/** Stores what has changed, keeps the index true, and has open inboxes read the contact's open conversations again. */
export function saveContact(core: Core, tx: Transaction, before: ContactRow, after: ContactRow): ContactRow {
  if (Bun.deepEquals(before, after)) return before;
  const { key, id, ...fields } = { ...after, updatedAt: timestamp(core.clock) };
  tx.db.update(contacts).set(fields).where(eq(contacts.key, key)).run();
  if (DETAILS.some((field) => before[field] !== after[field])) indexContact(tx, after);
  for (const chat of openChatsOf(core, id)) conversationChanged(core, tx, chat);
  return { key, id, ...fields };
}

export function indexContact(tx: Transaction, contact: ContactRow): void {
  indexTexts(
    tx.db,
    contactTexts,
    contact.key,
    DETAILS.map((field) => contact[field]),
  );
}

export function openChatsOf(core: Core, contactId: string): Chat[] {
  const isOpen = and(eq(conversations.contactId, contactId), ne(conversations.status, "closed"));
  return core.db.select().from(conversations).where(isOpen).all();
}

export function presentContact({ key, organizationId, ...contact }: ContactRow): Contact {
  return contact;
}

export function summaryOf({ id, name, email, phone, blocked }: ContactSummary): ContactSummary {
  return { id, name, email, phone, blocked };
}

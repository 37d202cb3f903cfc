import { and, desc, eq, getTableColumns, lt, sql } from "drizzle-orm";
import type { Contact, ContactPage, ContactsQuery } from "../../protocol/contacts";
import { contacts } from "../../store/schema/contacts";
import { visitors } from "../../store/schema/visitors";
import { contactTexts, holdsParts } from "../../store/substrings";
import type { Staff } from "../actor";
import type { Core } from "../core";
import { visitorColumns } from "../visitors/visitors";
import { addressBlockedUntil } from "./block";
import type { ContactRow } from "./rows";
import { findContact, presentContact, summaryOf } from "./rows";

const SHOWN = 20;

/** Newest first. */
export function listContacts(
  core: Core,
  staff: Staff,
  query: ContactsQuery,
): { contacts: Contact[]; cursor: string | null } {
  const { q, known, limit, cursor = Number.MAX_SAFE_INTEGER } = query;
  const isListed = and(
    eq(contacts.organizationId, staff.organizationId),
    known ? sql`coalesce(${contacts.name}, ${contacts.email}, ${contacts.phone}) is not null` : undefined,
  );
  const selection = core.db.select(getTableColumns(contacts));
  const found = q
    ? selection
        .from(contactTexts)
        .crossJoin(contacts)
        // FTS5 takes a bound on its rowid only as an integer.
        .where(
          and(
            holdsParts(contactTexts, q),
            lt(contactTexts.rowid, sql`cast(${cursor} as integer)`),
            eq(contacts.key, contactTexts.rowid),
            isListed,
          ),
        )
        .orderBy(desc(contactTexts.rowid))
    : selection
        .from(contacts)
        .where(and(isListed, lt(contacts.key, cursor)))
        .orderBy(desc(contacts.key));
  const rows = found.limit(limit + 1).all();
  const page = rows.slice(0, limit);
  return { contacts: page.map(presentContact), cursor: rows.length > limit ? String(page.at(-1)?.key) : null };
}

export function readContactPage(core: Core, staff: Staff, id: string): ContactPage {
  const contact = findContact(core, staff, id);
  const theirs = core.db.select(visitorColumns).from(visitors).where(eq(visitors.contactId, contact.id));
  return {
    contact: presentContact(contact),
    visitors: theirs.orderBy(desc(visitors.createdAt)).limit(SHOWN).all(),
    similar: contactsWithEmail(core, staff.organizationId, contact.email)
      .filter((other) => other.id !== contact.id)
      .map(summaryOf),
    addressBlockedUntil: addressBlockedUntil(core, contact.id),
  };
}

/** The oldest few. With `attested`, without those for whom only a browser has claimed it. */
export function contactsWithEmail(
  core: Core,
  organizationId: string,
  email: string | null,
  attested = false,
): ContactRow[] {
  if (!email) return [];
  const isAttested = attested ? sql`${contacts.sources} ->> 'email' <> 'claimed'` : undefined;
  return core.db
    .select()
    .from(contacts)
    .where(and(eq(contacts.email, email), eq(sql`+${contacts.organizationId}`, organizationId), isAttested))
    .limit(SHOWN)
    .all();
}

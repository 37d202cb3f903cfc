import { eq } from "drizzle-orm";
import type { Person } from "../../email/mail";
import { contactKeys, contacts } from "../../store/schema/contacts";
import { visitors } from "../../store/schema/visitors";
import type { Transaction } from "../../store/writer";
import type { Visitor } from "../actor";
import { timestamp } from "../clock";
import type { ContactRow } from "../contacts/rows";
import { insertContact, loadContact, saveContact, withDetails } from "../contacts/rows";
import type { Core } from "../core";
import { contactIdWithKey } from "../visitors/contact-keys";

/** The hash of no secret, so no browser can ever be such a visitor. */
const NO_BROWSER = "0".repeat(64);

/** Mail from one address is one contact. It is one that exists if staff or the site vouched for the address. */
export function contactWithAddress(core: Core, tx: Transaction, organizationId: string, person: Person): ContactRow {
  const key = { kind: "mail", scopeId: organizationId, value: person.address } as const;
  const vouchedFor = (): ContactRow | undefined =>
    core.db
      .select()
      .from(contacts)
      .where(eq(contacts.email, person.address))
      .all()
      .find((each) => each.organizationId === organizationId && each.sources.email !== "claimed");
  const contact =
    loadContact(core, contactIdWithKey(core, key)) ?? vouchedFor() ?? insertContact(core, tx, organizationId);
  claimAddress(core, tx, contact, person.address);
  // Anyone can write any name beside an address, so a mail only fills in what is missing.
  const name = contact.name === null ? [...person.name].slice(0, 100).join("") || undefined : undefined;
  const email = contact.email === null ? person.address : undefined;
  return saveContact(core, tx, contact, withDetails(contact, { name, email }, "mail"));
}

export function claimAddress(
  core: Core,
  tx: Transaction,
  { id: contactId, organizationId }: ContactRow,
  value: string,
): void {
  const key = { kind: "mail", scopeId: organizationId, value } as const;
  if (!contactIdWithKey(core, key))
    tx.db
      .insert(contactKeys)
      .values({ ...key, contactId })
      .run();
}

/** Every conversation has a visitor. This one is no browser, and stands for an address or for imported history. */
export function visitorForAddress(
  core: Core,
  tx: Transaction,
  applicationId: string,
  contact: ContactRow,
  email: string | null,
): Visitor {
  const theirs = core.db.select().from(visitors).where(eq(visitors.contactId, contact.id)).all();
  const { id } =
    theirs.find(
      (each) => each.secretHash === NO_BROWSER && each.applicationId === applicationId && each.email === email,
    ) ??
    tx.db
      .insert(visitors)
      .values({
        ...{ applicationId, email, id: crypto.randomUUID(), name: contact.name },
        ...{ contactId: contact.id, secretHash: NO_BROWSER, createdAt: timestamp(core.clock) },
      })
      .returning()
      .get();
  const { organizationId } = contact;
  return {
    kind: "visitor",
    id,
    name: contact.name ?? email ?? "Visitor",
    organizationId,
    applicationId,
    credentialId: null,
  };
}

import { and, eq, sql } from "drizzle-orm";
import type { WritableDb } from "../../store/database";
import { prepared } from "../../store/database";
import { param } from "../../store/placeholders";
import { contactKeys } from "../../store/schema/contacts";
import { visitors } from "../../store/schema/visitors";
import type { Transaction } from "../../store/writer";
import type { Visitor } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { ensureSecret } from "../secrets";
import { hashAddress } from "../visitors/blocks";
import type { ContactKey } from "../visitors/contact-keys";
import { contactIdWithKey } from "../visitors/contact-keys";
import { absorb } from "./merge";
import type { ContactRow } from "./rows";
import { insertContact, loadContact } from "./rows";

/** Whose a conversation is. */
export interface Customer {
  contactId: string;
  signedId: string | null;
  blocked: boolean;
}

type Linked = Pick<typeof visitors.$inferSelect, "contactId" | "signedId">;

const linkOf = prepared((db) =>
  db
    .select({ contactId: visitors.contactId, signedId: visitors.signedId })
    .from(visitors)
    .where(and(eq(visitors.applicationId, sql.placeholder("applicationId")), eq(visitors.id, sql.placeholder("id")))),
);

const saveLink = prepared((db: WritableDb) =>
  db
    .update(visitors)
    .set({
      contactId: param("contactId"),
      addressHash: sql`coalesce(${param("addressHash")}, ${visitors.addressHash})`,
    })
    .where(and(eq(visitors.applicationId, sql.placeholder("applicationId")), eq(visitors.id, sql.placeholder("id")))),
);

/** Gives a visitor who has no contact one, and notes the address that staff could block. */
export function customerStarting(core: Core, tx: Transaction, visitor: Visitor, address: string): Customer {
  const { id, applicationId, organizationId } = visitor;
  const link = linkOf(core.db).get({ id, applicationId });
  if (!link) throw new Refusal("not_found", "This visitor has been erased. Try again.");
  const contact = loadContact(core, link.contactId) ?? insertContact(core, tx, organizationId);
  ensureSecret(core, tx, "addresses");
  const addressHash = hashAddress(core, organizationId, address);
  saveLink(tx.db).run({ id, applicationId, contactId: contact.id, addressHash });
  return { contactId: contact.id, signedId: link.signedId, blocked: contact.blocked };
}

/** Points a visitor who has said who they are at their contact. Only a signed id links them to anyone else's. */
export function linkVisitor(
  core: Core,
  tx: Transaction,
  visitor: Visitor,
  before: Linked,
  signedId: string | null,
): ContactRow {
  const { id, applicationId, organizationId } = visitor;
  const own = loadContact(core, before.contactId);
  // Naming someone else is no way out of a block, nor a way to pass it on.
  if (own?.blocked) return own;

  const isSomeoneElse = before.signedId !== null && before.signedId !== signedId;
  const kept = isSomeoneElse ? undefined : own;
  const contact = signedId
    ? signedContact(core, tx, organizationId, { kind: "signed", scopeId: applicationId, value: signedId }, kept)
    : (kept ?? insertContact(core, tx, organizationId));
  saveLink(tx.db).run({ id, applicationId, contactId: contact.id, addressHash: null });
  return contact;
}

/** What the browser wrote before signing in comes along, unless its contact is known to be another of the site's users. */
function signedContact(
  core: Core,
  tx: Transaction,
  organizationId: string,
  key: ContactKey,
  own?: ContactRow,
): ContactRow {
  const signed = loadContact(core, contactIdWithKey(core, key));
  if (signed && signed.id === own?.id) return signed;
  const free = own && !isSignedIn(core, own.id, key.scopeId) ? own : undefined;
  if (signed) return free ? absorb(core, tx, signed, free) : signed;
  const contact = free ?? insertContact(core, tx, organizationId);
  tx.db
    .insert(contactKeys)
    .values({ ...key, contactId: contact.id })
    .run();
  return contact;
}

function isSignedIn(core: Core, contactId: string, applicationId: string): boolean {
  const keys = core.db.select().from(contactKeys).where(eq(contactKeys.contactId, contactId)).all();
  return keys.some(({ kind, scopeId }) => kind === "signed" && scopeId === applicationId);
}

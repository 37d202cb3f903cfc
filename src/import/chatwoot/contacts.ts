import { contactsWithEmail } from "../../core/contacts/list";
import type { ContactRow } from "../../core/contacts/rows";
import { insertContact, loadContact, saveContact, withDetails } from "../../core/contacts/rows";
import { contactIdWithKey, currentContactId } from "../../core/visitors/contact-keys";
import { email } from "../../protocol/fields";
import type { Transaction } from "../../store/writer";
import { type ImportRun, shortened } from "./run";
import type { ForeignContact } from "./shapes";
import * as shapes from "./shapes";

export async function importContacts(run: ImportRun): Promise<void> {
  for await (const page of run.api.pages("/contacts?sort=created_at", shapes.contact)) {
    await run.core.writer.commit((tx) => {
      for (const each of page) if (run.isNew("contacts", each.id)) insertForeignContact(run, tx, each);
    });
  }
}

/** The list leaves out anonymous visitors, who come with their conversations. Nothing, if they were erased here. */
export function contactFor(run: ImportRun, tx: Transaction, foreign: ForeignContact): ContactRow | undefined {
  const id = run.idOf("contacts", foreign.id) ?? insertForeignContact(run, tx, foreign);
  return loadContact(run.core, currentContactId(run.core, run.admin.organizationId, id));
}

/** As with a CSV file, an admin vouches for these details. */
function insertForeignContact(run: ImportRun, tx: Transaction, foreign: ForeignContact): string {
  const { core, admin } = run;
  const address = email.safeParse(foreign.email).data;
  const isMadeUp = !address && /^[a-z]+-[a-z]+-\d+$/.test(foreign.name ?? "");
  const details = {
    name: isMadeUp ? undefined : shortened(foreign.name, 100),
    email: address,
    phone: shortened(foreign.phone_number, 40),
    externalId: shortened(foreign.identifier, 255),
  };
  const attributes = Object.entries(foreign.custom_attributes)
    .filter(([, value]) => value !== null)
    .map(([name, value]) => [name, typeof value === "object" ? JSON.stringify(value) : value]);
  const known = address && contactWithAddress(run, address, details.externalId);
  const contact = known || run.at(foreign.created_at, () => insertContact(core, tx, admin.organizationId));
  // What staff or the site have told Porch is newer than Chatwoot's copy.
  const isSettled = (field: keyof typeof details): boolean =>
    contact[field] !== null && (field === "email" || ["staff", "verified"].includes(contact.sources[field] ?? ""));
  const missing = Object.entries(details).filter(([field]) => !isSettled(field as keyof typeof details));
  saveContact(core, tx, contact, {
    ...withDetails(contact, Object.fromEntries(missing), "staff"),
    attributes: { ...Object.fromEntries(attributes), ...contact.attributes },
    blocked: contact.blocked || foreign.blocked,
  });
  return run.remember(tx, "contacts", foreign.id, contact.id);
}

/** Not one whose address is only a browser's claim, nor one that the site knows as another user. */
function contactWithAddress({ core, admin }: ImportRun, address: string, externalId?: string): ContactRow | undefined {
  const mailed = loadContact(
    core,
    contactIdWithKey(core, { kind: "mail", scopeId: admin.organizationId, value: address }),
  );
  return [...(mailed ? [mailed] : []), ...contactsWithEmail(core, admin.organizationId, address, true)].find(
    (each) => !externalId || !each.externalId || each.externalId === externalId,
  );
}

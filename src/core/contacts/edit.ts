import type { Attributes, Contact, ContactEdit } from "../../protocol/contacts";
import { MAX_ATTRIBUTES } from "../../protocol/contacts";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import type { Core } from "../core";
import { invalid } from "../refusal";
import { applyBlock } from "./block";
import type { ContactRow } from "./rows";
import { findContact, insertContact, presentContact, saveContact, withDetails } from "./rows";

export function createContact(core: Core, staff: Staff, edit: ContactEdit): Promise<Contact> {
  if (!edit.name && !edit.email && !edit.phone)
    throw invalid("name", "is required, unless there is an email or a phone");
  return core.writer.commit((tx) => {
    core.disk.claim("staff", 0);
    return presentContact(applyEdit(core, tx, staff, insertContact(core, tx, staff.organizationId), edit));
  });
}

export function editContact(core: Core, staff: Staff, id: string, edit: ContactEdit): Promise<Contact> {
  return core.writer.commit((tx) => presentContact(applyEdit(core, tx, staff, findContact(core, staff, id), edit)));
}

export function applyEdit(
  core: Core,
  tx: Transaction,
  staff: Staff,
  before: ContactRow,
  edit: ContactEdit,
): ContactRow {
  const { notes = before.notes, blocked = before.blocked } = edit;
  const entries = Object.entries({ ...before.attributes, ...edit.attributes }).filter(([, value]) => value !== null);
  if (entries.length > Math.max(MAX_ATTRIBUTES, Object.keys(before.attributes).length)) {
    throw invalid("attributes", `must be at most ${MAX_ATTRIBUTES}`);
  }
  const attributes = Object.fromEntries(entries) as Attributes;
  const after = saveContact(core, tx, before, { ...withDetails(before, edit, "staff"), notes, attributes, blocked });
  if (blocked !== before.blocked) applyBlock(core, tx, after, staff);
  return after;
}

import { eq } from "drizzle-orm";
import type { Contact, Source } from "../../protocol/contacts";
import { SOURCES } from "../../protocol/contacts";
import { contactKeys, contacts } from "../../store/schema/contacts";
import { conversations } from "../../store/schema/conversations";
import { visitors } from "../../store/schema/visitors";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { conversationChanged } from "../conversations/changed";
import type { Core } from "../core";
import { invalid } from "../refusal";
import { applyBlock } from "./block";
import type { ContactRow } from "./rows";
import { findContact, openChatsOf, presentContact, saveContact } from "./rows";

export function mergeContacts(core: Core, staff: Staff, id: string, otherId: string): Promise<Contact> {
  return core.writer.commit((tx) => {
    const [kept, other] = [findContact(core, staff, id), findContact(core, staff, otherId)];
    if (id === otherId) throw invalid("contactId", "must be another contact");
    // A retry, or the two were merged the other way round.
    if (kept.id === other.id) return presentContact(kept);
    return presentContact(absorb(core, tx, kept, other, staff));
  });
}

/** Moves all of `other` into `kept`. It changes whom staff see, and never what a browser can read. */
export function absorb(core: Core, tx: Transaction, kept: ContactRow, other: ContactRow, by?: Staff): ContactRow {
  const moved = openChatsOf(core, other.id);
  for (const table of [visitors, conversations, contactKeys]) {
    tx.db.update(table).set({ contactId: kept.id }).where(eq(table.contactId, other.id)).run();
  }
  tx.db.delete(contacts).where(eq(contacts.id, other.id)).run();
  tx.db
    .insert(contactKeys)
    .values({ kind: "merged", scopeId: kept.organizationId, value: other.id, contactId: kept.id })
    .run();
  for (const chat of moved) conversationChanged(core, tx, chat);

  const merged = saveContact(core, tx, kept, combine(kept, other));
  if (kept.blocked !== other.blocked) applyBlock(core, tx, merged, by);
  return merged;
}

/** Of two details the better attested stays. One that loses is kept in the notes, unless it was a mere claim. */
function combine(kept: ContactRow, other: ContactRow): ContactRow {
  const merged = { ...kept, sources: { ...kept.sources } };
  const notes = [kept.notes, other.notes];
  const rank = (source?: Source): number => (source ? SOURCES.indexOf(source) : -1);
  for (const field of ["name", "email", "phone", "externalId"] as const) {
    if (other[field] === null) continue;
    const otherWins = kept[field] === null || rank(other.sources[field]) > rank(kept.sources[field]);
    const [winner, loser] = otherWins ? [other, kept] : [kept, other];
    merged[field] = winner[field];
    merged.sources[field] = winner.sources[field];
    const isLost = loser[field] !== null && loser[field] !== winner[field];
    if (isLost && loser.sources[field] !== "claimed") notes.push(`${field}: ${loser[field]}`);
  }
  for (const [name, value] of Object.entries(other.attributes)) {
    if (Object.hasOwn(kept.attributes, name) && kept.attributes[name] !== value) notes.push(`${name}: ${value}`);
  }
  return {
    ...merged,
    notes: [...new Set(notes.filter(Boolean))].join("\n\n") || null,
    attributes: { ...other.attributes, ...kept.attributes },
    blocked: kept.blocked || other.blocked,
    createdAt: [kept.createdAt, other.createdAt].sort()[0] ?? kept.createdAt,
  };
}

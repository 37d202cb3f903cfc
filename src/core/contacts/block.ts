import { eq, inArray, lt, or } from "drizzle-orm";
import { addressBlocks } from "../../store/schema/contacts";
import { visitors } from "../../store/schema/visitors";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { timestamp } from "../clock";
import { resolve } from "../conversations/lifecycle";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { blockedAddresses } from "../visitors/blocks";
import type { ContactRow } from "./rows";
import { findContact, openChatsOf } from "./rows";

/** After a contact's `blocked` has changed. Blocking resolves what is open, whoever has it. */
export function applyBlock(core: Core, tx: Transaction, contact: ContactRow, by?: Staff): void {
  if (contact.blocked) for (const chat of openChatsOf(core, contact.id)) resolve(core, tx, chat, by);
  core.directory.refreshAfter(tx);
}

/** Refuses every visitor at the network addresses that the contact has written from. Zero hours lifts the block. */
export function blockAddresses(core: Core, staff: Staff, contactId: string, hours: number): Promise<string | null> {
  const { organizationId } = staff;
  return core.writer.commit((tx) => {
    const hashes = addressHashesOf(core, findContact(core, staff, contactId).id);
    if (hashes.length === 0) throw new Refusal("conflict", "No network address is known for this contact.");
    const isOver = lt(addressBlocks.until, timestamp(core.clock));
    tx.db
      .delete(addressBlocks)
      .where(or(isOver, inArray(addressBlocks.addressHash, hashes)))
      .run();
    core.directory.refreshAfter(tx);
    if (hours === 0) return null;
    const until = new Date(core.clock.now() + hours * 3_600_000).toISOString();
    tx.db
      .insert(addressBlocks)
      .values(hashes.map((addressHash) => ({ organizationId, addressHash, until })))
      .run();
    return until;
  });
}

export function addressBlockedUntil(core: Core, contactId: string): string | null {
  const ends = addressHashesOf(core, contactId).map((hash) => blockedAddresses(core).get(hash) ?? "");
  return ends.sort().findLast((until) => until > timestamp(core.clock)) ?? null;
}

function addressHashesOf(core: Core, contactId: string): string[] {
  const theirs = core.db
    .selectDistinct({ hash: visitors.addressHash })
    .from(visitors)
    .where(eq(visitors.contactId, contactId));
  return theirs
    .limit(1000)
    .all()
    .flatMap(({ hash }) => hash ?? []);
}

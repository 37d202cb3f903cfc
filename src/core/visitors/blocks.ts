import { addressBlocks } from "../../store/schema/contacts";
import type { Actor, Visitor } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { readSecret } from "../secrets";

/** Refuses a blocked contact, and any visitor at a blocked network address. Staff are never refused. */
export function requireNotBlocked(core: Core, actor: Actor): void {
  if (actor.kind !== "visitor" || !(actor.blocked || isAtBlockedAddress(core, actor))) return;
  throw new Refusal("forbidden", "You cannot write to this team.");
}

/** Keyed by the organization, so that a block by one says nothing of another's visitors. */
export function hashAddress(core: Core, organizationId: string, address: string): string {
  const key = readSecret(core, "addresses") ?? "";
  return new Bun.CryptoHasher("sha256", key).update(`${organizationId} ${address}`).digest("base64url").slice(0, 22);
}

/** When each blocked address is let in again, by its hash. */
export function blockedAddresses(core: Core): Map<string, string> {
  const load = () =>
    new Map(
      core.db
        .select()
        .from(addressBlocks)
        .all()
        .map((row) => [row.addressHash, row.until]),
    );
  return core.directory.kept("address blocks", load);
}

function isAtBlockedAddress(core: Core, { organizationId, address }: Visitor): boolean {
  const blocks = blockedAddresses(core);
  if (blocks.size === 0 || !address) return false;
  return (blocks.get(hashAddress(core, organizationId, address)) ?? "") > timestamp(core.clock);
}

import { withoutInvisible } from "../../../protocol/text";
import type { VisitorIdentity } from "../public-api";

/** Enough to tell two people apart, without keeping who they are. */
export interface Fingerprint {
  externalId?: number;
  email?: number;
}

export function fingerprintOf(claim: VisitorIdentity): Fingerprint {
  const { externalId, email } = detailsIn(claim);
  return { externalId: hash(String(externalId ?? "")), email: hash(String(email ?? "").toLowerCase()) };
}

/** An `externalId` decides where both have one, since a person may change their address. */
export function areDifferent(one: Fingerprint, other: Fingerprint): boolean {
  const key = one.externalId && other.externalId ? "externalId" : "email";
  return Boolean(one[key] && other[key]) && one[key] !== other[key];
}

/** What `newer` leaves out stays. */
export function combine(older: Fingerprint, newer: Fingerprint): Fingerprint {
  return { externalId: newer.externalId || older.externalId, email: newer.email || older.email };
}

/** FNV-1a, and nothing for a blank. */
function hash(text: string): number | undefined {
  let sum: number | undefined;
  for (const byte of new TextEncoder().encode(withoutInvisible(text).trim())) {
    sum = Math.imul((sum ?? 0x811c9dc5) ^ byte, 0x01000193);
  }
  return sum;
}

/** A claim with what its token says laid over it. Only the server checks the token. */
export function detailsIn(claim: VisitorIdentity): VisitorIdentity {
  try {
    const {
      sub,
      name = claim.name,
      email = claim.email,
    } = JSON.parse(atob(claim.token?.split(".")[1]?.replace(/-/g, "+").replace(/_/g, "/") ?? ""));
    return { ...claim, externalId: sub, name, email };
  } catch {
    return claim;
  }
}

import { createHmac } from "node:crypto";
import { SignJWT } from "jose";
import { KeylessVisitor } from "../../rest/widget/keyless";

export const secretOf = (porch, app = porch.app) => porch.core.directory.application(app.appId).identitySecret;

export function signed(porch, externalId, app = porch.app) {
  return { externalId, hmac: createHmac("sha256", secretOf(porch, app)).update(externalId).digest("hex") };
}

export function tokenOf(porch, claims, secret = secretOf(porch)) {
  const exp = Math.floor(porch.clock.now() / 1000) + 600;
  return new SignJWT({ exp, ...claims }).setProtectedHeader({ alg: "HS256" }).sign(new TextEncoder().encode(secret));
}

/** A browser that has said this of itself, and has started a conversation. */
export async function customer(porch, claim, app = porch.app) {
  const visitor = new KeylessVisitor(porch, app);
  if (claim) await visitor.ok("POST", "/identify", claim);
  await visitor.start();
  return visitor;
}

export async function contactOf(staff, visitor) {
  return staff.ok("GET", `/contacts/${(await staff.in(visitor.conversationId).conversation()).contactId}`);
}

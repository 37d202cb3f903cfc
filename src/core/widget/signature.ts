import { timingSafeEqual } from "node:crypto";
import { errors, jwtVerify } from "jose";
import type { IdentityClaim } from "../../protocol/widget";
import { identityClaim } from "../../protocol/widget";
import type { Visitor } from "../actor";
import type { Core } from "../core";
import { invalid, Refusal } from "../refusal";
import { randomSecret } from "../secrets";
import { validate } from "../validate";

export type Claimed = Partial<Pick<IdentityClaim, "name" | "email" | "externalId" | "metadata">>;

/** What of a claim the site has signed: the id alone by `hmac`, or all that is in `token`. Refuses a bad signature. */
export async function signedPart(core: Core, visitor: Visitor, claim: IdentityClaim): Promise<Claimed | undefined> {
  const secret = core.directory.application(visitor.applicationId)?.identitySecret ?? randomSecret();
  if (claim.token) return readToken(core, secret, claim.token, claim.externalId);
  if (!claim.hmac) return undefined;
  if (!claim.externalId) throw invalid("externalId", "is required with hmac");
  const expected = new Bun.CryptoHasher("sha256", secret).update(claim.externalId).digest();
  if (/^[0-9a-f]{64}$/i.test(claim.hmac) && timingSafeEqual(expected, Buffer.from(claim.hmac, "hex"))) {
    return { externalId: claim.externalId };
  }
  const message = "hmac is not the hex HMAC-SHA256 of externalId under this application's identity secret.";
  throw new Refusal("forbidden", message, { field: "hmac" });
}

async function readToken(core: Core, secret: string, token: string, externalId?: string | null): Promise<Claimed> {
  const refusal = (cause: string): Refusal => new Refusal("forbidden", `token ${cause}.`, { field: "token" });
  const options = { algorithms: ["HS256"], requiredClaims: ["sub", "exp"], currentDate: new Date(core.clock.now()) };
  const { payload } = await jwtVerify(token, new TextEncoder().encode(secret), options).catch((error) => {
    if (error instanceof errors.JWTExpired) throw refusal("has expired");
    if (error instanceof errors.JWTClaimValidationFailed) throw refusal(`has no valid ${error.claim} claim`);
    throw refusal("is not an HS256 JWT under this application's identity secret");
  });
  const { name, email, metadata, sub } = payload;
  const signed = validate(identityClaim, JSON.parse(JSON.stringify({ name, email, metadata, externalId: sub })));
  if (!signed.externalId) throw refusal("has no valid sub claim");
  if (externalId && externalId !== signed.externalId) throw refusal("is for another externalId");
  return signed;
}

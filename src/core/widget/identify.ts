import { timingSafeEqual } from "node:crypto";
import { and, eq, ne } from "drizzle-orm";
import type { Identity, IdentityClaim } from "../../protocol/widget";
import { conversations } from "../../store/schema/conversations";
import { visitors } from "../../store/schema/visitors";
import type { Visitor } from "../actor";
import { conversationChanged } from "../conversations/changed";
import type { Core } from "../core";
import type { RateLimit } from "../rate-limits/limiter";
import { invalid, Refusal } from "../refusal";
import { storeIfNew } from "../visitors/visitors";

type Details = Pick<typeof visitors.$inferSelect, "name" | "email" | "externalId" | "metadata" | "verified">;

const IDENTIFY: RateLimit = { of: "changes of your details", burst: 30, perMinute: 10 };
const UNKNOWN: Details = { name: null, email: null, externalId: null, metadata: null, verified: false };

/** Records who a visitor says they are. It only labels them: no claim, signed or not, opens another's history. */
export async function identify(core: Core, visitor: Visitor, claim: IdentityClaim): Promise<Identity> {
  const signed = checkSignature(core, visitor, claim);
  const before = detailsOf(core, visitor);
  // Sites call this on every page, nearly always with nothing new.
  if (Bun.deepEquals(before, merge(before, claim, signed))) return present(visitor, before);

  core.limiter.spend(IDENTIFY, visitor.id);
  return core.writer.commit((tx) => {
    storeIfNew(core, tx, visitor);
    const current = detailsOf(core, visitor);
    const details = merge(current, claim, signed);
    tx.db.update(visitors).set(details).where(rowOf(visitor)).run();
    if (details.name !== current.name) tx.afterCommit(() => core.directory.renamed.emit(visitor.id));
    for (const chat of openConversations(core, visitor)) conversationChanged(core, tx, chat);
    return present(visitor, details);
  });
}

function checkSignature(core: Core, visitor: Visitor, { externalId, hmac }: IdentityClaim): boolean {
  if (hmac === undefined || hmac === null) return false;
  if (!externalId) throw invalid("externalId", "is required with hmac");
  const secret = core.directory.application(visitor.applicationId)?.identitySecret;
  if (secret && /^[0-9a-f]{64}$/i.test(hmac)) {
    const expected = new Bun.CryptoHasher("sha256", secret).update(externalId).digest();
    if (timingSafeEqual(expected, Buffer.from(hmac, "hex"))) return true;
  }
  const message = "hmac is not the hex HMAC-SHA256 of externalId under this application's identity secret.";
  throw new Refusal("forbidden", message, { field: "hmac" });
}

/** What the claim leaves out stays, unless it names someone else. An unsigned change ends being verified. */
function merge(before: Details, claim: IdentityClaim, signed: boolean): Details {
  const isSomeoneElse = before.externalId && claim.externalId && claim.externalId !== before.externalId;
  const kept = isSomeoneElse ? UNKNOWN : before;
  const { name = kept.name, email = kept.email, externalId = kept.externalId, metadata = kept.metadata } = claim;
  const after = { name, email, externalId, metadata, verified: before.verified };
  return { ...after, verified: signed || (before.verified && Bun.deepEquals(before, after)) };
}

function rowOf(visitor: Visitor): ReturnType<typeof and> {
  return and(eq(visitors.applicationId, visitor.applicationId), eq(visitors.id, visitor.id));
}

function detailsOf(core: Core, visitor: Visitor): Details {
  const { name, email, externalId, metadata, verified } = visitors;
  const columns = { name, email, externalId, metadata, verified };
  return core.db.select(columns).from(visitors).where(rowOf(visitor)).get() ?? UNKNOWN;
}

function openConversations(core: Core, visitor: Visitor): { id: string; organizationId: string }[] {
  const { id, organizationId, visitorId, applicationId, status } = conversations;
  return core.db
    .select({ id, organizationId })
    .from(conversations)
    .where(and(eq(visitorId, visitor.id), eq(applicationId, visitor.applicationId), ne(status, "closed")))
    .all();
}

function present({ id, organizationId }: Visitor, { verified, ...details }: Details): Identity {
  return { id, anonymousUserId: id, organizationId, ...details, hmacVerified: verified };
}

import { and, eq, ne } from "drizzle-orm";
import type { Identity, IdentityClaim } from "../../protocol/widget";
import { conversations } from "../../store/schema/conversations";
import { visitors } from "../../store/schema/visitors";
import type { Visitor } from "../actor";
import { linkVisitor } from "../contacts/link";
import { loadContact, saveContact, withDetails } from "../contacts/rows";
import { conversationChanged } from "../conversations/changed";
import type { Core } from "../core";
import type { RateLimit } from "../rate-limits/limiter";
import { isVisitorRow, storeIfNew } from "../visitors/visitors";
import type { Claimed } from "./signature";
import { signedPart } from "./signature";

type Known = Pick<typeof visitors.$inferSelect, "name" | "email" | "externalId" | "metadata" | "verified" | "signedId">;

const IDENTIFY: RateLimit = { of: "changes of your details", burst: 30, perMinute: 10 };
const UNKNOWN: Known = { name: null, email: null, externalId: null, metadata: null, verified: false, signedId: null };

/** Records who a visitor says they are. Only a signed id links them to other browsers. */
export async function identify(core: Core, visitor: Visitor, given: IdentityClaim): Promise<Identity> {
  const signed = await signedPart(core, visitor, given);
  const claim: Claimed = { ...given, ...signed };
  if (signed?.metadata) claim.metadata = { ...given.metadata, ...signed.metadata };
  const before = load(core, visitor);
  const isSame = Bun.deepEquals(before.known, merge(before.known, claim, signed));
  // Sites call this on every page, nearly always with nothing new.
  if (isSame && !tellsContactMore(core, before.contactId, signed)) return present(visitor, before.known);

  core.limiter.spend(IDENTIFY, visitor.id);
  return core.writer.commit((tx) => {
    storeIfNew(core, tx, visitor);
    core.disk.claim("visitor", 0);
    const { known, contactId } = load(core, visitor);
    const after = merge(known, claim, signed);
    tx.db.update(visitors).set(after).where(isVisitorRow(visitor)).run();
    const contact = linkVisitor(core, tx, visitor, { contactId, signedId: known.signedId }, after.signedId);
    const saved = saveContact(
      core,
      tx,
      contact,
      withDetails(withDetails(contact, after, "claimed"), signed ?? {}, "verified"),
    );
    if (after.name !== known.name || after.signedId !== known.signedId) {
      tx.afterCommit(() => core.directory.identified.emit(visitor.id));
    }
    // Saving a changed contact has announced its conversations already.
    const untold = openConversations(core, visitor).filter((chat) => saved === contact || chat.contactId !== saved.id);
    for (const chat of untold) conversationChanged(core, tx, chat);
    return present(visitor, after);
  });
}

/** What the claim leaves out stays, unless it names someone else. An unsigned change ends being verified. */
function merge(before: Known, claim: Claimed, signed: Claimed | undefined): Known {
  const isSomeoneElse = before.externalId && claim.externalId && claim.externalId !== before.externalId;
  const kept = isSomeoneElse ? UNKNOWN : before;
  const { name = kept.name, email = kept.email, externalId = kept.externalId, metadata = kept.metadata } = claim;
  const signedId = signed || externalId === before.signedId ? externalId : null;
  const after = { name, email, externalId, metadata, signedId, verified: before.verified };
  return { ...after, verified: signed !== undefined || (before.verified && Bun.deepEquals(before, after)) };
}

/** As when a site moves from `hmac` to `token`, and so signs the details that it had only claimed. */
function tellsContactMore(core: Core, contactId: string | null, signed: Claimed | undefined): boolean {
  const contact = signed && loadContact(core, contactId);
  return contact !== undefined && !Bun.deepEquals(contact, withDetails(contact, signed ?? {}, "verified"));
}

function load(core: Core, visitor: Visitor): { known: Known; contactId: string | null } {
  const { name, email, externalId, metadata, verified, signedId, contactId } = visitors;
  const columns = { known: { verified, name, email, externalId, metadata, signedId }, contactId };
  return (
    core.db.select(columns).from(visitors).where(isVisitorRow(visitor)).get() ?? { known: UNKNOWN, contactId: null }
  );
}

function openConversations(
  core: Core,
  visitor: Visitor,
): { id: string; organizationId: string; contactId: string | null }[] {
  const { id, organizationId, contactId, visitorId, applicationId, status } = conversations;
  return core.db
    .select({ id, organizationId, contactId })
    .from(conversations)
    .where(and(eq(visitorId, visitor.id), eq(applicationId, visitor.applicationId), ne(status, "closed")))
    .all();
}

function present({ id, organizationId }: Visitor, { verified, signedId, ...details }: Known): Identity {
  return { id, anonymousUserId: id, organizationId, ...details, hmacVerified: verified };
}

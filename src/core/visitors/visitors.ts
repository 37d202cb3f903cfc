import { timingSafeEqual } from "node:crypto";
import type { SQL } from "drizzle-orm";
import { and, eq, getTableColumns, sql } from "drizzle-orm";
import { prepared, type WritableDb } from "../../store/database";
import { placeholders } from "../../store/placeholders";
import { contacts } from "../../store/schema/contacts";
import { visitors } from "../../store/schema/visitors";
import type { Transaction } from "../../store/writer";
import type { Visitor } from "../actor";
import type { ApiKey, Application, KnownVisitor } from "../applications/directory";
import { isListed, isLocalhost } from "../applications/origins";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { hashSecret } from "../secrets";
import { findUser } from "../users/users";

/** Who a request says that it is from. */
export interface VisitorClaim {
  id: string;
  secret: string | null;
  credentialId: string | null;
}

const visitorById = prepared((db) =>
  db
    .select({
      applicationId: visitors.applicationId,
      name: visitors.name,
      secretHash: visitors.secretHash,
      signedId: visitors.signedId,
      blocked: contacts.blocked,
    })
    .from(visitors)
    .leftJoin(contacts, eq(contacts.id, visitors.contactId))
    .where(and(eq(visitors.applicationId, sql.placeholder("applicationId")), eq(visitors.id, sql.placeholder("id")))),
);

const insertVisitor = prepared((db: WritableDb) =>
  db.insert(visitors).values(placeholders("applicationId", "id", "secretHash", "createdAt")),
);

export function allowsOrigin(application: Application, key: ApiKey | undefined, origin: string): boolean {
  return isListed(application.origins, origin) || (key?.mode === "test" && isLocalhost(origin));
}

/** No origin at all is allowed: servers and mobile apps send none, and whoever can leave it out can forge it. */
export function requireOrigin(application: Application, key: ApiKey | undefined, origin: string | null): void {
  if (origin === null || allowsOrigin(application, key, origin)) return;
  throw new Refusal("origin_not_allowed", `${origin} is not among this application's allowed origins.`);
}

/** The visitor behind a request. A new one is not stored yet, so that a request which is refused leaves nothing. */
export function authenticateVisitor(
  core: Core,
  application: Application,
  { id, secret, credentialId }: VisitorClaim,
): Visitor {
  const secretHash = secret === null ? null : hashSecret(secret);
  const row = loadVisitor(core, application, id);
  if (row) {
    requireSecret(row, secretHash);
    return toVisitor(application, id, row, credentialId);
  }
  // Visitors see staff ids as `senderId`, and could otherwise pass as the sender.
  if (findUser(core, id)) throw new Refusal("forbidden", "This id cannot be used as a visitor id.");
  return { ...toVisitor(application, id, undefined, credentialId), unstored: { secretHash } };
}

/** For a caller who has shown by other means, such as a signed token, that they are this visitor. */
export function findVisitor(
  core: Core,
  application: Application,
  id: string,
  credentialId: string | null,
): Visitor | undefined {
  const row = loadVisitor(core, application, id);
  return row && toVisitor(application, id, row, credentialId);
}

/** A write that can be a visitor's first calls this, so that the visitor is stored with it or not at all. */
export function storeIfNew(core: Core, tx: Transaction, visitor: Visitor): void {
  const { applicationId, id, unstored } = visitor;
  if (!unstored) return;
  // Another first request may have been quicker.
  const row = visitorById(core.db).get({ applicationId, id });
  if (row) requireSecret(row, unstored.secretHash);
  else insertVisitor(tx.db).run({ applicationId, id, ...unstored, createdAt: timestamp(core.clock) });
  tx.afterCommit(() => {
    visitor.unstored = undefined;
  });
}

function loadVisitor(core: Core, application: Application, id: string): KnownVisitor | undefined {
  const recent = core.directory.visitors.get(id);
  if (recent?.applicationId === application.id) return recent;
  const row = visitorById(core.db).get({ applicationId: application.id, id });
  if (row) core.directory.visitors.set(id, row);
  return row;
}

/** A secret sent for a visitor who has none is ignored: keeping it would let whoever knows the id lock them out. */
function requireSecret({ secretHash }: KnownVisitor, givenHash: string | null): void {
  if (secretHash === null) return;
  if (givenHash !== null && timingSafeEqual(Buffer.from(secretHash), Buffer.from(givenHash))) return;
  const message = "This visitor was made with a secret. Send the same one as X-Visitor-Secret.";
  throw new Refusal("unauthorized", message, { field: "X-Visitor-Secret", in: "header" });
}

function toVisitor(
  application: Application,
  id: string,
  row: KnownVisitor | undefined,
  credentialId: string | null,
): Visitor {
  const { id: applicationId, organizationId, sharedHistory } = application;
  return {
    kind: "visitor",
    id,
    name: row?.name ?? "Visitor",
    organizationId,
    applicationId,
    credentialId,
    sharedAs: (sharedHistory && row?.signedId) || undefined,
    blocked: row?.blocked ?? false,
    address: undefined,
  };
}

/** The condition for one visitor's row. */
export function isVisitorRow({ applicationId, id }: Pick<Visitor, "applicationId" | "id">): SQL | undefined {
  return and(eq(visitors.applicationId, applicationId), eq(visitors.id, id));
}

const {
  secretHash: _secret,
  addressHash: _address,
  signedId: _signed,
  contactId: _contact,
  ...shown
} = getTableColumns(visitors);
/** What staff may see of a visitor. */
export const visitorColumns = shown;

import { and, eq, sql } from "drizzle-orm";
import { prepared, type WritableDb } from "../../store/database";
import { placeholders } from "../../store/placeholders";
import { visitors } from "../../store/schema/accounts";
import type { Visitor } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { NEW_VISITORS } from "../rate-limits/chat";
import { Refusal } from "../refusal";
import type { ApiKey, Application } from "./directory";
import { isListed, isLocalhost } from "./origins";
import { findUser } from "./users";

const visitorName = prepared((db) =>
  db
    .select({ applicationId: visitors.applicationId, name: visitors.name })
    .from(visitors)
    .where(and(eq(visitors.applicationId, sql.placeholder("applicationId")), eq(visitors.id, sql.placeholder("id")))),
);

const insertVisitor = prepared((db: WritableDb) =>
  db
    .insert(visitors)
    .values(placeholders("applicationId", "id", "createdAt"))
    .onConflictDoNothing(),
);

export function allowsOrigin(application: Application, key: ApiKey | undefined, origin: string): boolean {
  return isListed(application.origins, origin) || (key?.mode === "test" && isLocalhost(origin));
}

/** No origin at all is allowed: servers and mobile apps send none, and whoever can leave it out can forge it. */
export function requireOrigin(application: Application, key: ApiKey | undefined, origin: string | null): void {
  if (origin === null || allowsOrigin(application, key, origin)) return;
  throw new Refusal("origin_not_allowed", `${origin} is not among this application's allowed origins.`);
}

export function findVisitor(
  core: Core,
  application: Application,
  id: string,
  credentialId: string | null,
): Visitor | undefined {
  let row = core.directory.visitors.get(id);
  if (row?.applicationId !== application.id) {
    row = visitorName(core.db).get({ applicationId: application.id, id });
    if (row) core.directory.visitors.set(id, row);
  }
  return row && toVisitor(application, id, row.name, credentialId);
}

export async function createVisitor(
  core: Core,
  application: Application,
  { id, credentialId, address }: { id: string; credentialId: string | null; address: string },
): Promise<Visitor> {
  // Visitors see staff ids as `senderId`, and could otherwise pass as the sender.
  if (findUser(core, id)) throw new Refusal("forbidden", "This id cannot be used as a visitor id.");
  core.limiter.spend(NEW_VISITORS, address);
  await core.writer.commit((tx) =>
    insertVisitor(tx.db).run({ applicationId: application.id, id, createdAt: timestamp(core.clock) }),
  );
  return toVisitor(application, id, null, credentialId);
}

function toVisitor(application: Application, id: string, name: string | null, credentialId: string | null): Visitor {
  const { id: applicationId, organizationId } = application;
  return { kind: "visitor", id, name: name ?? "Visitor", organizationId, applicationId, credentialId };
}

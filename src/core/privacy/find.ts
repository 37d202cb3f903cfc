import { and, count, eq, inArray, type SQL } from "drizzle-orm";
import type { FoundVisitor, VisitorAddress } from "../../protocol/privacy";
import { withoutInvisible } from "../../protocol/text";
import { applications } from "../../store/schema/accounts";
import { conversations } from "../../store/schema/conversations";
import { visitors } from "../../store/schema/visitors";
import { requireAdmin, type Staff } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { visitorColumns } from "../visitors/visitors";

const MAX_FOUND = 100;

/** One person is a visitor for each browser and each application that they have used. */
export function findVisitors(core: Core, admin: Staff, query: string): FoundVisitor[] {
  const ownApplications = core.db
    .select({ id: applications.id })
    .from(applications)
    .where(eq(applications.organizationId, admin.organizationId));
  // Apart, so that each uses its index.
  const found = [
    inArray(visitors.email, [query.toLowerCase(), withoutInvisible(query).trim().toLowerCase()]),
    eq(visitors.externalId, query),
    and(inArray(visitors.applicationId, ownApplications), eq(visitors.id, query.toLowerCase())),
  ].flatMap((condition) => visitorsWhere(core, admin, condition));
  return [...new Map(found.map((each) => [each.applicationId + each.id, each])).values()].slice(0, MAX_FOUND);
}

export function requireVisitor(core: Core, admin: Staff, address: VisitorAddress): FoundVisitor {
  const [visitor] = visitorsWhere(core, admin, isVisitor(address));
  if (visitor) return visitor;
  throw new Refusal("not_found", "That visitor was not found. They may have been erased already.");
}

export function isVisitor({ applicationId, visitorId }: VisitorAddress): SQL | undefined {
  return and(eq(visitors.applicationId, applicationId), eq(visitors.id, visitorId));
}

export function belongsTo({ applicationId, visitorId }: VisitorAddress): SQL | undefined {
  return and(eq(conversations.visitorId, visitorId), eq(conversations.applicationId, applicationId));
}

/** From the tables and not the directory: a deleted application's visitors are still held. */
function visitorsWhere(core: Core, admin: Staff, condition: SQL | undefined): FoundVisitor[] {
  requireAdmin(admin);
  const rows = core.db
    .select({ ...visitorColumns, applicationName: applications.name })
    .from(visitors)
    .crossJoin(applications)
    .where(
      and(
        condition,
        eq(applications.id, visitors.applicationId),
        eq(applications.organizationId, admin.organizationId),
      ),
    )
    .limit(MAX_FOUND)
    .all();
  return rows.map((row) => {
    const theirs = belongsTo({ applicationId: row.applicationId, visitorId: row.id });
    return {
      ...row,
      conversationCount: core.db.select({ n: count() }).from(conversations).where(theirs).get()?.n ?? 0,
    };
  });
}

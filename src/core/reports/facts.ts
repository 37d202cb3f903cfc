import { and, eq, gte, lt, ne, sql } from "drizzle-orm";
import type { Db } from "../../store/database";
import { applications, users } from "../../store/schema/accounts";
import { conversations } from "../../store/schema/conversations";
import { ratings } from "../../store/schema/ratings";
import type { Period } from "./period";

/** Whose conversations a report is about. */
export interface Scope {
  organizationId: string;
  applicationId?: string;
  operatorId?: string;
}

/** What a report needs to know of one conversation. */
export interface Fact {
  id: string;
  applicationId: string | null;
  status: string;
  subject: string | null;
  createdAt: string;
  operatorId: string | null;
  responderId: string | null;
  /** Seconds from its start. */
  firstResponse: number | null;
  resolution: number | null;
  score: number | null;
  comment: string | null;
  ratedAt: string | null;
}

/** The conversations that began in the period, oldest first. With an operator: those they hold or answered first. */
export function readFacts(db: Db, { organizationId, applicationId, operatorId }: Scope, period: Period): Fact[] {
  const { id, status, subject, createdAt, assignedTo, firstResponseAt, firstResponseBy, resolvedAt, resolvedBy } =
    conversations;
  const operator = sql<string | null>`coalesce(${assignedTo}, ${firstResponseBy}, ${resolvedBy})`;
  return db
    .select({
      ...{ id, status, subject, createdAt, firstResponseAt, resolvedAt },
      applicationId: conversations.applicationId,
      operatorId: operator,
      responderId: firstResponseBy,
      score: ratings.score,
      comment: ratings.comment,
      ratedAt: ratings.createdAt,
    })
    .from(conversations)
    .leftJoin(ratings, eq(ratings.conversationId, id))
    .where(
      and(
        eq(conversations.organizationId, organizationId),
        gte(createdAt, period.start),
        lt(createdAt, period.end),
        ne(status, "team"),
        applicationId ? eq(conversations.applicationId, applicationId) : undefined,
        operatorId ? sql`${operatorId} in (${operator}, ${firstResponseBy})` : undefined,
      ),
    )
    .orderBy(createdAt)
    .all()
    .map((row) =>
      Object.assign(row, {
        firstResponse: secondsBetween(row.createdAt, row.firstResponseAt),
        resolution: secondsBetween(row.createdAt, row.resolvedAt),
      }),
    );
}

/** Of applications and of staff, past ones included. */
export function readNames(db: Db, organizationId: string): Map<string | null, string> {
  const rows = [users, applications].flatMap((table) =>
    db.select({ id: table.id, name: table.name }).from(table).where(eq(table.organizationId, organizationId)).all(),
  );
  return new Map(rows.map(({ id, name }) => [id, name]));
}

/** Never negative, even if the server's clock was set back in between. */
function secondsBetween(start: string, end: string | null): number | null {
  return end === null ? null : Math.max(0, Date.parse(end) - Date.parse(start)) / 1000;
}

import { eq } from "drizzle-orm";
import type { ReadOnlyDb } from "../../store/database";
import { applications, users } from "../../store/schema/accounts";
import { labels } from "../../store/schema/labels";
import { teams } from "../../store/schema/queue";
import type { Period } from "./period";

/** Whose conversations a report is about. */
export interface Scope {
  organizationId: string;
  applicationId?: string;
  operatorId?: string;
  /** A reply that is overdue at this time has missed its target. */
  now: string;
}

/** Where a conversation comes in order of age. */
export interface Place {
  createdAt: string;
  key: number;
}

/** What a report needs to know of one conversation. */
export interface Fact extends Place {
  id: string;
  applicationId: string;
  status: string;
  subject: string | null;
  operatorId: string | null;
  responderId: string | null;
  /** Seconds from its start. */
  firstResponse: number | null;
  resolution: number | null;
  score: number | null;
  comment: string | null;
  ratedAt: string | null;
  channel: string;
  teamId: string | null;
  /** With commas between. */
  labelIds: string | null;
  reopenings: number;
  targetsMet: number;
  targetsMissed: number;
}

/** Never negative, even if the server's clock was set back in between. */
const secondsUntil = (column: string): string =>
  `max(0, round((julianday(c.${column}) - julianday(c.created_at)) * 86400, 3))`;

// Plain SQL, because Drizzle reads every row before it hands over the first.
const FACTS = `
  select c.key, c.id, c.application_id as applicationId, c.status, c.subject, c.created_at as createdAt,
    coalesce(c.assigned_to, c.first_response_by, c.resolved_by) as operatorId, c.first_response_by as responderId,
    ${secondsUntil("first_response_at")} as firstResponse, ${secondsUntil("resolved_at")} as resolution,
    r.score, r.comment, r.created_at as ratedAt, c.channel, c.team_id as teamId, c.reopenings,
    c.targets_met as targetsMet, c.targets_missed + coalesce(c.due_at < $now, 0) as targetsMissed,
    (select group_concat(label_id) from conversation_labels where conversation_id = c.id) as labelIds
  from conversations c left join ratings r on r.conversation_id = c.id
  where c.organization_id = $organization and c.status <> 'team' and not (c.is_filed and c.reopenings = 0)
    and (c.created_at, c.key) > ($start, $key) and c.created_at < $end
    and ($application is null or c.application_id = $application)
    and ($operator is null or $operator in (operatorId, responderId))
  order by c.created_at, c.key
  limit $limit`;

/** The conversations that began in the period, oldest first. With an operator: those they hold or answered first. */
export function readFacts(
  db: ReadOnlyDb,
  scope: Scope,
  period: Period,
  page?: { after?: Place; limit: number },
): Iterable<Fact> {
  return db.$client.query<Fact, Record<string, string | number | null>>(FACTS).iterate({
    $organization: scope.organizationId,
    $application: scope.applicationId ?? null,
    $operator: scope.operatorId ?? null,
    $start: page?.after?.createdAt ?? period.start,
    $key: page?.after?.key ?? 0,
    $end: period.end,
    $now: scope.now,
    $limit: page?.limit ?? -1,
  });
}

/** Of labels, teams, applications and staff, past ones included. */
export function readNames(db: ReadOnlyDb, organizationId: string): Map<string | null, string> {
  const rows = [users, applications, labels, teams].flatMap((table) =>
    db.select({ id: table.id, name: table.name }).from(table).where(eq(table.organizationId, organizationId)).all(),
  );
  return new Map(rows.map(({ id, name }) => [id, name]));
}

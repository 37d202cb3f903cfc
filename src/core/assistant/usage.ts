import { and, desc, eq, gt, ne, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Counts, Task, Usage } from "../../protocol/assistant";
import { users } from "../../store/schema/accounts";
import { assistantUsage as usage } from "../../store/schema/assistant";
import type { Transaction } from "../../store/writer";
import { requireAdmin, type Staff } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";

const DAY_MS = 24 * 60 * 60_000;
const DAYS_SHOWN = 30;
/** Embeddings cost a small part of an answer, so they have a larger limit of their own. */
const EMBEDDINGS_PER_REQUEST = 5;

/** The row that a request is counted in. */
export type Tally = Pick<typeof usage.$inferSelect, "organizationId" | "day" | "userId" | "task">;

const total = (column: SQLWrapper): SQL<number> => sql`coalesce(sum(${column}), 0)`;
const totals = {
  requests: total(usage.requests),
  failures: total(usage.failures),
  inputTokens: total(usage.inputTokens),
  outputTokens: total(usage.outputTokens),
};

/** Counted before it is made, so that neither requests at once nor a restart can get past the day's limit. */
export function countRequest(
  core: Core,
  staff: Staff,
  task: Task,
  { perDay, visitorShare }: Usage["limits"],
): Promise<Tally> {
  const now = core.clock.now();
  const tally = { organizationId: staff.organizationId, day: dayOf(now), userId: staff.id, task };
  return core.writer.commit((tx) => {
    const used = (only?: Task): number => requestsOn(core, tally.organizationId, tally.day, only);
    const isSpent =
      task === "embedding"
        ? used(task) >= EMBEDDINGS_PER_REQUEST * perDay
        : used() >= perDay || (task === "visitor" && used(task) >= Math.floor((perDay * visitorShare) / 100));
    if (isSpent) {
      throw new Refusal(
        "rate_limit_exceeded",
        `The assistant has reached its limit of ${perDay} requests a day. It starts again at midnight UTC.`,
        { retryAfter: Math.ceil((DAY_MS - (now % DAY_MS)) / 1000) },
      );
    }
    addTo(tx, tally, { requests: 1 });
    return tally;
  });
}

export function countOutcome(core: Core, tally: Tally, outcome: Partial<Counts>): Promise<void> {
  return core.writer.commit((tx) => addTo(tx, tally, outcome));
}

export function readUsage(core: Core, staff: Staff, limits: Usage["limits"]): Usage {
  requireAdmin(staff);
  const now = core.clock.now();
  const shown = and(eq(usage.organizationId, staff.organizationId), gt(usage.day, dayOf(now - DAYS_SHOWN * DAY_MS)));
  return {
    limits,
    requestsToday: requestsOn(core, staff.organizationId, dayOf(now)),
    days: core.db
      .select({ day: usage.day, ...totals })
      .from(usage)
      .where(shown)
      .groupBy(usage.day)
      .orderBy(desc(usage.day))
      .all(),
    people: core.db
      .select({ userId: usage.userId, name: users.name, ...totals })
      .from(usage)
      .innerJoin(users, eq(users.id, usage.userId))
      .where(shown)
      .groupBy(usage.userId)
      .orderBy(desc(totals.requests), users.name)
      .all(),
    tasks: core.db
      .select({ task: usage.task, ...totals })
      .from(usage)
      .where(shown)
      .groupBy(usage.task)
      .orderBy(desc(totals.requests), usage.task)
      .all(),
  };
}

function dayOf(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}

function requestsOn(core: Core, organizationId: string, day: string, only?: Task): number {
  const ofTask = only ? eq(usage.task, only) : ne(usage.task, "embedding");
  const ofDay = and(eq(usage.organizationId, organizationId), eq(usage.day, day), ofTask);
  return core.db.select({ requests: totals.requests }).from(usage).where(ofDay).get()?.requests ?? 0;
}

function addTo(tx: Transaction, tally: Tally, counts: Partial<Counts>): void {
  const sums = Object.entries(counts).map(([name, count]) => [name, sql`${usage[name as keyof Counts]} + ${count}`]);
  tx.db
    .insert(usage)
    .values({ ...tally, ...counts })
    .onConflictDoUpdate({
      target: [usage.organizationId, usage.day, usage.userId, usage.task],
      set: Object.fromEntries(sums),
    })
    .run();
}

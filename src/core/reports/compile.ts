import type { NamedFigures, Report } from "../../protocol/reports";
import type { Db } from "../../store/database";
import { type Fact, readFacts, readNames, type Scope } from "./facts";
import { figuresOf, heldBy } from "./figures";
import type { Period } from "./period";

const LATEST_COMMENTS = 12;

export function compileReport(db: Db, scope: Scope, period: Period): Report {
  const { operatorId } = scope;
  const facts = readFacts(db, scope, period);
  const held = heldBy(facts, operatorId);
  const names = readNames(db, scope.organizationId);
  const byDay = Map.groupBy(facts, ({ createdAt }) => period.dayOf(period.wallClock(createdAt)));
  const byApplication = groupByEach(facts, (fact) => [fact.applicationId]);
  const byOperator = groupByEach(facts, (fact) => (operatorId ? [operatorId] : [fact.operatorId, fact.responderId]));

  const ranked = (groups: Map<string, Fact[]>, creditTo: (id: string) => string | undefined): NamedFigures[] =>
    [...groups]
      .map(([id, group]) => ({ id, name: names.get(id) ?? "", ...figuresOf(group, creditTo(id)) }))
      .sort((one, other) => other.conversations - one.conversations || one.name.localeCompare(other.name));

  return {
    from: period.from,
    to: period.to,
    timeZone: period.timeZone,
    totals: figuresOf(facts, operatorId),
    previous: figuresOf(readFacts(db, scope, period.previous()), operatorId),
    days: period.dates.map((date, day) => ({ date, ...figuresOf(byDay.get(day) ?? [], operatorId) })),
    hours: countByHour(held, period),
    operators: ranked(byOperator, (id) => id),
    applications: ranked(byApplication, () => operatorId),
    comments: latestComments(held),
  };
}

function groupByEach(facts: Fact[], keysOf: (fact: Fact) => (string | null)[]): Map<string, Fact[]> {
  const groups = new Map<string, Fact[]>();
  for (const fact of facts) {
    for (const key of new Set(keysOf(fact))) if (key) groups.getOrInsertComputed(key, () => []).push(fact);
  }
  return groups;
}

function countByHour(facts: Fact[], period: Period): number[][] {
  const byHourOfWeek = Map.groupBy(facts, ({ createdAt }) => {
    const time = period.wallClock(createdAt);
    return ((time.getUTCDay() + 6) % 7) * 24 + time.getUTCHours();
  });
  return Array.from({ length: 7 }, (_, day) =>
    Array.from({ length: 24 }, (_, hour) => byHourOfWeek.get(day * 24 + hour)?.length ?? 0),
  );
}

function latestComments(facts: Fact[]): Report["comments"] {
  return facts
    .flatMap(({ id, score, comment, ratedAt }) =>
      score && comment && ratedAt ? [{ conversationId: id, score, comment, createdAt: ratedAt }] : [],
    )
    .sort((one, other) => (one.createdAt < other.createdAt ? 1 : -1))
    .slice(0, LATEST_COMMENTS);
}

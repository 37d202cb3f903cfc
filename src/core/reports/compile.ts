import { WEEKDAYS } from "../../protocol/days";
import type { Figures, NamedFigures, Report } from "../../protocol/reports";
import type { ReadOnlyDb } from "../../store/database";
import { type Fact, readFacts, readNames, type Scope } from "./facts";
import type { Period } from "./period";
import { isHeldBy, Tally } from "./tally";

const CHANNEL_NAMES = new Map([
  ["chat", "Chat"],
  ["email", "Email"],
]);
const LATEST_COMMENTS = 12;

/** In one pass, which holds on to no conversation. */
export function compileReport(db: ReadOnlyDb, scope: Scope, period: Period): Report {
  const { operatorId } = scope;
  const newTally = (): Tally => new Tally(operatorId);
  const operatorTally = (id: string): Tally => new Tally(id);
  const totals = newTally();
  const days = period.dates.map((date) => ({ date, tally: newTally() }));
  const applications = new Map<string, Tally>();
  const [labels, teams, channels] = [new Map<string, Tally>(), new Map<string, Tally>(), new Map<string, Tally>()];
  const operators = new Map<string, Tally>();
  const hours = WEEKDAYS.map(() => new Array<number>(24).fill(0));
  const comments: Report["comments"] = [];

  for (const fact of readFacts(db, scope, period)) {
    const time = period.wallClock(fact.createdAt);
    totals.add(fact);
    days[period.dayOf(time)]?.tally.add(fact);
    applications.getOrInsertComputed(fact.applicationId, newTally).add(fact);
    channels.getOrInsertComputed(fact.channel, newTally).add(fact);
    if (fact.teamId) teams.getOrInsertComputed(fact.teamId, newTally).add(fact);
    for (const id of fact.labelIds?.split(",") ?? []) labels.getOrInsertComputed(id, newTally).add(fact);
    for (const id of operatorId ? [operatorId] : involvedIn(fact)) {
      operators.getOrInsertComputed(id, operatorTally).add(fact);
    }
    if (!isHeldBy(fact, operatorId)) continue;
    countHour(hours, time);
    keepIfLatest(comments, fact);
  }

  const names = readNames(db, scope.organizationId);
  return {
    from: period.from,
    to: period.to,
    timeZone: period.timeZone,
    totals: totals.figures(),
    previous: totalsOf(db, scope, period.previous()),
    days: days.map(({ date, tally }) => ({ date, ...tally.figures() })),
    hours,
    operators: ranked(operators, names),
    applications: ranked(applications, names),
    labels: ranked(labels, names),
    teams: ranked(teams, names),
    channels: ranked(channels, CHANNEL_NAMES),
    comments,
  };
}

function totalsOf(db: ReadOnlyDb, scope: Scope, period: Period): Figures {
  const tally = new Tally(scope.operatorId);
  for (const fact of readFacts(db, scope, period)) tally.add(fact);
  return tally.figures();
}

function involvedIn({ operatorId, responderId }: Fact): string[] {
  return (operatorId === responderId ? [operatorId] : [operatorId, responderId]).filter((id) => id !== null);
}

function countHour(hours: number[][], wallClock: Date): void {
  const day = hours[(wallClock.getUTCDay() + 6) % 7] ?? [];
  const hour = wallClock.getUTCHours();
  day[hour] = (day[hour] ?? 0) + 1;
}

function keepIfLatest(comments: Report["comments"], { id, score, comment, ratedAt }: Fact): void {
  if (!score || !comment || !ratedAt) return;
  const place = comments.findLastIndex(({ createdAt }) => createdAt > ratedAt) + 1;
  comments.splice(place, 0, { conversationId: id, score, comment, createdAt: ratedAt });
  comments.splice(LATEST_COMMENTS);
}

function ranked(tallies: Map<string, Tally>, names: Map<string | null, string>): NamedFigures[] {
  return [...tallies]
    .map(([id, tally]) => ({ id, name: names.get(id) ?? "", ...tally.figures() }))
    .sort((one, other) => other.conversations - one.conversations || one.name.localeCompare(other.name));
}

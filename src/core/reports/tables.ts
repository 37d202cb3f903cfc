import { WEEKDAYS } from "../../protocol/days";
import type { ExportQuery, Figures, NamedFigures, Report } from "../../protocol/reports";
import type { ReadOnlyDb } from "../../store/database";
import type { Cell } from "../csv";
import { compileReport } from "./compile";
import { type Place, readFacts, readNames, type Scope } from "./facts";
import type { Period } from "./period";

export interface TablePart {
  rows: Cell[][];
  /** The last conversation in it, if more may follow. */
  next?: Place;
}

export const CONVERSATIONS_PER_PART = 1000;

const FIGURE_COLUMNS: Record<string, (figures: Figures) => Cell> = {
  Conversations: ({ conversations }) => conversations,
  Answered: ({ firstResponse }) => firstResponse.count,
  "First response median (s)": ({ firstResponse }) => firstResponse.median,
  "First response 90th percentile (s)": ({ firstResponse }) => firstResponse.p90,
  Resolved: ({ resolution }) => resolution.count,
  "Resolution median (s)": ({ resolution }) => resolution.median,
  "Resolution 90th percentile (s)": ({ resolution }) => resolution.p90,
  Ratings: ({ ratings }) => ratings.count,
  "Average rating": ({ ratings }) => ratings.average,
  Reopenings: ({ reopenings }) => reopenings,
  "Reply targets met": ({ replyTargets }) => replyTargets.met,
  "Reply targets missed": ({ replyTargets }) => replyTargets.missed,
};

/** A table that can be exported, headings first. Only that of conversations is long enough to come in several parts. */
export function tablePart(
  db: ReadOnlyDb,
  scope: Scope,
  period: Period,
  table: ExportQuery["table"],
  after?: Place,
): TablePart {
  if (table === "conversations") return conversationsAfter(db, scope, period, after);
  return { rows: summaryTable(compileReport(db, scope, period), table) };
}

function summaryTable(report: Report, table: Exclude<ExportQuery["table"], "conversations">): Cell[][] {
  const nameOf = ({ name }: NamedFigures): Cell => name;
  switch (table) {
    case "days":
      return figureTable(`Date (${report.timeZone})`, report.days, ({ date }) => ({ date }));
    case "operators":
      return figureTable("Operator", report.operators, nameOf);
    case "applications":
      return figureTable("Application", report.applications, nameOf);
    case "labels":
      return figureTable("Label", report.labels, nameOf);
    case "teams":
      return figureTable("Team", report.teams, nameOf);
    case "channels":
      return figureTable("Channel", report.channels, nameOf);
    case "hours":
      return [
        [`Hour (${report.timeZone})`, ...WEEKDAYS.map((day) => day.charAt(0).toUpperCase() + day.slice(1))],
        ...Array.from({ length: 24 }, (_, hour) => [hour, ...report.hours.map((day) => day[hour] ?? 0)]),
      ];
  }
}

function figureTable<Row extends Figures>(heading: string, rows: Row[], labelOf: (row: Row) => Cell): Cell[][] {
  const columns = Object.values(FIGURE_COLUMNS);
  return [
    [heading, ...Object.keys(FIGURE_COLUMNS)],
    ...rows.map((row) => [labelOf(row), ...columns.map((cellOf) => cellOf(row))]),
  ];
}

function conversationsAfter(db: ReadOnlyDb, scope: Scope, period: Period, after?: Place): TablePart {
  const names = readNames(db, scope.organizationId);
  const headings = [
    ...["Conversation", `Started (${period.timeZone})`, "Application", "Subject", "Status", "Operator"],
    ...["First response by", "First response (s)", "Resolution (s)", "Rating", "Comment"],
  ];
  const facts = [...readFacts(db, scope, period, { after, limit: CONVERSATIONS_PER_PART })];
  const rows = facts.map((fact) => [
    fact.id,
    { date: period.wallClock(fact.createdAt).toISOString().slice(0, 19).replace("T", " ") },
    names.get(fact.applicationId) ?? null,
    fact.subject,
    fact.status,
    names.get(fact.operatorId) ?? null,
    names.get(fact.responderId) ?? null,
    fact.firstResponse,
    fact.resolution,
    fact.score,
    fact.comment,
  ]);
  const last = facts[CONVERSATIONS_PER_PART - 1];
  return { rows: after ? rows : [headings, ...rows], next: last && { createdAt: last.createdAt, key: last.key } };
}

import * as z from "zod";
import { date, timeZone } from "./calendar";
import { id, timestamp } from "./fields";

export const MAX_REPORT_DAYS = 366;

const reportDate = date.refine((day) => day >= "2000" && day < "3000", "must be in the years 2000 to 2999");

export const reportQuery = z.object({
  from: reportDate.optional().describe("The first day. By default the report covers 30 days."),
  to: reportDate.optional().describe("The last day. Today by default."),
  timeZone: timeZone.default("UTC"),
  applicationId: id.optional(),
  operatorId: id.optional(),
});
export type ReportQuery = z.infer<typeof reportQuery>;

export const exportQuery = reportQuery.extend({
  table: z
    .enum(["conversations", "days", "hours", "operators", "applications", "labels", "teams", "channels"])
    .default("conversations"),
  separator: z
    .enum(["comma", "semicolon"])
    .default("comma")
    .describe("Excel expects semicolons wherever numbers are written with a decimal comma."),
});
export type ExportQuery = z.infer<typeof exportQuery>;

const durations = z
  .object({ count: z.int(), median: z.number().nullable(), p90: z.number().nullable() })
  .meta({ id: "Durations", description: "In seconds." });
export type Durations = z.infer<typeof durations>;

const figures = z.object({
  conversations: z.int(),
  reopenings: z.int(),
  replyTargets: z.object({ met: z.int(), missed: z.int() }).describe("Each wait for a reply counts once."),
  firstResponse: durations,
  resolution: durations,
  ratings: z.object({
    count: z.int(),
    average: z.number().nullable(),
    byScore: z.array(z.int()).describe("How many gave 1, 2, 3, 4 and 5."),
  }),
});
export type Figures = z.infer<typeof figures>;

const namedFigures = figures.extend({ id: z.string(), name: z.string() });
export type NamedFigures = z.infer<typeof namedFigures>;

export const report = z.object({
  from: date,
  to: date,
  timeZone: z.string(),
  totals: figures,
  previous: figures.describe("The totals of as many days, just before."),
  days: z.array(figures.extend({ date })),
  hours: z.array(z.array(z.int())).describe("Conversations started, by weekday from Monday, then by hour."),
  operators: z.array(namedFigures),
  applications: z.array(namedFigures),
  labels: z.array(namedFigures),
  teams: z.array(namedFigures),
  channels: z.array(namedFigures),
  comments: z.array(z.object({ conversationId: id, score: z.int(), comment: z.string(), createdAt: timestamp })),
});
export type Report = z.infer<typeof report>;

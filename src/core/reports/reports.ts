import type { BotReport } from "../../protocol/bots";
import { addDays, daysFromTo } from "../../protocol/days";
import { type ExportQuery, MAX_REPORT_DAYS, type Report, type ReportQuery } from "../../protocol/reports";
import { databaseFile } from "../../store/folder";
import { BackgroundWorker } from "../../workers/background-worker";
import type { Staff } from "../actor";
import { findApplication } from "../applications/find";
import { timestamp } from "../clock";
import type { Core } from "../core";
import type { RateLimit } from "../rate-limits/limiter";
import { invalid, Refusal } from "../refusal";
import { findUser } from "../users/users";
import { reportOnBots } from "./bots";
import type { Place } from "./facts";
import { Period } from "./period";
import type { CsvPart, Job, ReportsApi } from "./reports.worker";

const DEFAULT_DAYS = 30;
const IDLE_MS = 30_000;
const IDLE_CHECK_MS = 1000;
const REPORTS: RateLimit = { of: "reports", burst: 60, perMinute: 60 };

/** Works reports out on a thread of their own, which lives only while somebody is looking at them. */
export class Reports {
  private readonly worker = new BackgroundWorker<ReportsApi>("core/reports/reports.worker.ts", Error, "low");
  private underWay = 0;
  private lastUsedAt = 0;
  private idleCheck: Timer | undefined;

  constructor(private readonly core: Core) {}

  report(staff: Staff, query: ReportQuery): Promise<Report> {
    return this.keepingWorker(this.worker.call("report", this.jobFor(staff, query)));
  }

  /** The file is made while it is read. Its first part is made at once, so that a failure still gets a proper answer. */
  async export(staff: Staff, query: ExportQuery): Promise<{ name: string; csv: ReadableStream<Uint8Array> }> {
    const job = this.jobFor(staff, query);
    const partAfter = (place?: Place): Promise<CsvPart> =>
      this.keepingWorker(this.worker.call("csv", job, query, place));
    let part = await partAfter();
    const csv = new ReadableStream<Uint8Array>({
      start: (file) => file.enqueue(part.bytes),
      async pull(file) {
        if (!part.next) return file.close();
        part = await partAfter(part.next);
        file.enqueue(part.bytes);
      },
    });
    return { name: `porch-${query.table}-${job.from}-to-${job.to}.csv`, csv };
  }

  /** These are few enough to be read on this thread. */
  onBots(staff: Staff, query: ReportQuery): BotReport {
    const { from, to, timeZone, applicationId } = this.jobFor(staff, query);
    return reportOnBots(this.core, staff, new Period(from, to, timeZone), applicationId);
  }

  stop(): void {
    clearInterval(this.idleCheck);
    this.idleCheck = undefined;
    this.worker.stop();
  }

  private async keepingWorker<Result>(call: Promise<Result>): Promise<Result> {
    this.idleCheck ??= setInterval(() => this.stopIfIdle(), IDLE_CHECK_MS).unref();
    this.underWay++;
    try {
      const result = await call;
      await this.core.writer.synced();
      return result;
    } finally {
      this.underWay--;
      this.lastUsedAt = this.core.clock.now();
    }
  }

  private stopIfIdle(): void {
    if (this.underWay === 0 && this.core.clock.now() - this.lastUsedAt >= IDLE_MS) this.stop();
  }

  private jobFor(staff: Staff, query: ReportQuery): Job {
    const { core } = this;
    const { id, organizationId } = staff;
    const { timeZone, applicationId, operatorId } = query;
    core.limiter.spend(REPORTS, id);
    if (applicationId) findApplication(core, staff, applicationId);
    if (operatorId && findUser(core, operatorId)?.organizationId !== organizationId) {
      throw new Refusal("not_found", `There is no staff member ${operatorId}.`);
    }
    const file = databaseFile(core.dataDir);
    return {
      file,
      now: timestamp(core.clock),
      organizationId,
      applicationId,
      operatorId,
      timeZone,
      ...rangeOf(query, core.clock.now()),
    };
  }
}

function rangeOf(query: ReportQuery, now: number): { from: string; to: string } {
  const to =
    query.to ?? Temporal.Instant.fromEpochMilliseconds(now).toZonedDateTimeISO(query.timeZone).toPlainDate().toString();
  const from = query.from ?? addDays(to, 1 - DEFAULT_DAYS);
  if (from > to) throw invalid("from", `must not be after the last day, ${to}`, "query");
  if (daysFromTo(from, to) > MAX_REPORT_DAYS) {
    throw invalid("from", `must not make the report longer than ${MAX_REPORT_DAYS} days`, "query");
  }
  return { from, to };
}

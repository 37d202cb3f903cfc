import type { ExportQuery, Report } from "../../protocol/reports";
import { type Db, openReadOnly } from "../../store/database";
import { serveCalls } from "../../workers/serve";
import { compileReport } from "./compile";
import { writeCsv } from "./csv";
import type { Scope } from "./facts";
import { Period } from "./period";
import { tableOf } from "./tables";

export interface Job extends Scope {
  file: string;
  from: string;
  to: string;
  timeZone: string;
}

const api = {
  report: (job: Job): Report => reading(job, (db, period) => compileReport(db, job, period)),

  csv: (job: Job, { table, separator }: Pick<ExportQuery, "table" | "separator">): Blob =>
    new Blob([
      writeCsv(
        reading(job, (db, period) => tableOf(db, job, period, table)),
        separator,
      ),
    ]),
};
export type ReportsApi = typeof api;

function reading<Result>({ file, from, to, timeZone }: Job, read: (db: Db, period: Period) => Result): Result {
  const db = openReadOnly(file);
  try {
    return read(db, new Period(from, to, timeZone));
  } finally {
    db.$client.close();
  }
}

serveCalls(api);

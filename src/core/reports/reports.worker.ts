import type { ExportQuery, Report } from "../../protocol/reports";
import { openReadOnly, type ReadOnlyDb } from "../../store/database";
import { serveCalls } from "../../workers/serve";
import { BYTE_ORDER_MARK, writeCsv } from "../csv";
import { compileReport } from "./compile";
import type { Place, Scope } from "./facts";
import { Period } from "./period";
import { tablePart } from "./tables";

export interface Job extends Scope {
  file: string;
  from: string;
  to: string;
  timeZone: string;
}

export interface CsvPart {
  bytes: Uint8Array;
  /** Ask for the part after this, unless it was the last. */
  next: Place | undefined;
}

const api = {
  report: (job: Job): Report => reading(job, (db, period) => compileReport(db, job, period)),

  csv(job: Job, { table, separator }: Pick<ExportQuery, "table" | "separator">, after?: Place): CsvPart {
    const { rows, next } = reading(job, (db, period) => tablePart(db, job, period, table, after));
    return { bytes: new TextEncoder().encode((after ? "" : BYTE_ORDER_MARK) + writeCsv(rows, separator)), next };
  },
};
export type ReportsApi = typeof api;

/** Nothing stays open between calls, so a slow download never keeps the WAL from being emptied. */
function reading<Result>({ file, from, to, timeZone }: Job, read: (db: ReadOnlyDb, period: Period) => Result): Result {
  const db = openReadOnly(file);
  try {
    return read(db, new Period(from, to, timeZone));
  } finally {
    db.$client.close();
  }
}

serveCalls(api);

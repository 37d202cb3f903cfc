import * as z from "zod";
import { attachment, CSV } from "../http/file-transfer";
import { exportQuery, report, reportQuery } from "../protocol/reports";
import { rest } from "./plugin";

export const reportRoutes = rest("Ratings and reports")
  .get("/reports", async ({ reports, actor, query }) => ({ report: await reports.report(actor, query) }), {
    staffOnly: true,
    query: reportQuery,
    response: z.object({ report }),
    failures: ["not_found"],
    detail: { summary: "Report on the conversations that began in a range of days" },
  })
  .get(
    "/reports/export",
    async ({ reports, actor, query }) => {
      const { name, csv } = await reports.export(actor, query);
      return attachment(csv, CSV, name);
    },
    {
      staffOnly: true,
      query: exportQuery,
      produces: "text/csv",
      failures: ["not_found"],
      detail: { summary: "Download one of a report's tables as CSV" },
    },
  );

import * as z from "zod";
import type { Reports } from "../core/reports/reports";
import { staffOnly } from "../http/access";
import { type Route, route } from "../http/route";
import { exportQuery, report, reportQuery } from "../protocol/reports";

export function reportRoutes(reports: Reports): Route[] {
  return [
    route({
      method: "GET",
      path: "/reports",
      summary: "Report on the conversations that began in a range of days",
      access: staffOnly,
      query: reportQuery,
      response: z.object({ report }),
      failures: ["not_found"],
      handle: async ({ actor, query }) => ({ report: await reports.report(actor, query) }),
    }),
    route({
      method: "GET",
      path: "/reports/export",
      summary: "Download one of a report's tables as CSV",
      access: staffOnly,
      query: exportQuery,
      response: "text/csv",
      failures: ["not_found"],
      async handle({ actor, query }) {
        const { name, csv } = await reports.export(actor, query);
        const headers = {
          "content-type": "text/csv; charset=utf-8",
          "content-disposition": `attachment; filename="${name}"`,
          "cache-control": "no-store",
          "x-content-type-options": "nosniff",
        };
        return new Response(csv, { headers });
      },
    }),
  ];
}

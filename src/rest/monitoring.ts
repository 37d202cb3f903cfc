import { timingSafeEqual } from "node:crypto";
import * as z from "zod";
import { Refusal } from "../core/refusal";
import { header } from "../http/plugin";
import { errorBody } from "../protocol/errors";
import { atRoot } from "./plugin";

const PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

export const monitoringRoutes = atRoot("Server")
  .get(
    "/healthz",
    async ({ operations, status }) => {
      const ailment = await operations.health.check();
      if (!ailment) return { status: "ok" as const };
      return status(503, { status: "failing", error: "service_unavailable", ...ailment });
    },
    {
      anybody: true,
      response: {
        200: z.object({ status: z.literal("ok") }),
        503: errorBody.extend({ status: z.literal("failing"), problem: z.string() }),
      },
      failures: ["service_unavailable"],
      detail: { summary: "Whether the server is ready and can store what it is sent" },
    },
  )
  .get(
    "/metrics",
    async ({ operations, request }) => {
      requireToken(request, operations.metricsToken);
      const headers = { "content-type": PROMETHEUS_TEXT, "cache-control": "no-store" };
      return new Response(await operations.metrics.render(), { headers });
    },
    {
      anybody: true,
      produces: "text/plain",
      failures: ["unauthorized", "not_found"],
      detail: {
        summary: "Metrics for Prometheus",
        parameters: [header("Authorization", "`Bearer`, then the value of PORCH_METRICS_TOKEN.")],
      },
    },
  );

function requireToken(request: Request, token: string | undefined): void {
  if (!token) throw new Refusal("not_found", "Metrics are off. Set PORCH_METRICS_TOKEN to turn them on.");
  const given = /^bearer\s+(.*)$/i.exec(request.headers.get("authorization") ?? "")?.[1] ?? "";
  const digest = (text: string): Buffer => Bun.CryptoHasher.hash("sha256", text);
  if (timingSafeEqual(digest(given), digest(token))) return;
  throw new Refusal("unauthorized", "Send the metrics token as Authorization: Bearer.");
}

import { timingSafeEqual } from "node:crypto";
import * as z from "zod";
import type { Health } from "../core/operations/health";
import type { Metrics } from "../core/operations/metrics";
import { Refusal } from "../core/refusal";
import { anybody } from "../http/access";
import { type Route, route } from "../http/route";

export interface Monitoring {
  health: Health;
  metrics: Metrics;
  metricsToken: string | undefined;
}

const PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

export function monitoringRoutes({ health, metrics, metricsToken }: Monitoring): Route[] {
  return [
    route({
      method: "GET",
      path: "/healthz",
      summary: "Whether the server is ready and can store what it is sent",
      access: anybody,
      response: z.object({ status: z.literal("ok") }),
      failures: ["service_unavailable"],
      async handle() {
        const ailment = await health.check();
        if (!ailment) return { status: "ok" as const };
        const body = { status: "failing", error: "service_unavailable", ...ailment };
        return Response.json(body, { status: 503, headers: { "cache-control": "no-store" } });
      },
    }),

    route({
      method: "GET",
      path: "/metrics",
      summary: "Metrics for Prometheus",
      access: anybody,
      headers: { Authorization: "`Bearer`, then the value of PORCH_METRICS_TOKEN." },
      response: "text/plain",
      failures: ["unauthorized", "not_found"],
      async handle({ request }) {
        requireToken(request, metricsToken);
        const headers = { "content-type": PROMETHEUS_TEXT, "cache-control": "no-store" };
        return new Response(await metrics.render(), { headers });
      },
    }),
  ];
}

function requireToken(request: Request, token: string | undefined): void {
  if (!token) throw new Refusal("not_found", "Metrics are off. Set PORCH_METRICS_TOKEN to turn them on.");
  const given = /^bearer\s+(.*)$/i.exec(request.headers.get("authorization") ?? "")?.[1] ?? "";
  const digest = (text: string): Buffer => Bun.CryptoHasher.hash("sha256", text);
  if (timingSafeEqual(digest(given), digest(token))) return;
  throw new Refusal("unauthorized", "Send the metrics token as Authorization: Bearer.");
}

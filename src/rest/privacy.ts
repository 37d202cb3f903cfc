import * as z from "zod";
import { findVisitors } from "../core/privacy/find";
import type { Privacy } from "../core/privacy/privacy";
import { retentionOf } from "../core/privacy/retention";
import { staffOnly } from "../http/access";
import { type Route, route } from "../http/route";
import { erased, foundVisitor, retention, visitorAddress, visitorQuery } from "../protocol/privacy";

/** Visitors are named in a body and never in a URL, which a proxy might log: their id is their credential. */
export function privacyRoutes(privacy: Privacy): Route[] {
  return [
    route({
      method: "POST",
      path: "/visitors/find",
      summary: "Find the visitors that are one person (admins)",
      access: staffOnly,
      body: visitorQuery,
      response: z.object({ visitors: z.array(foundVisitor) }),
      handle: ({ core, actor, body }) => ({ visitors: findVisitors(core, actor, body.query) }),
    }),

    route({
      method: "POST",
      path: "/visitors/export",
      summary: "Download all that is held on a visitor (admins)",
      access: staffOnly,
      body: visitorAddress,
      response: "application/gzip",
      failures: ["not_found"],
      async handle({ core, actor, body }) {
        const { exportVisitor } = await import("../core/privacy/export");
        const headers = {
          "content-type": "application/gzip",
          "content-disposition": 'attachment; filename="visitor.tar.gz"',
          "cache-control": "no-store",
        };
        return new Response(exportVisitor(core, actor, body) as unknown as BodyInit, { headers });
      },
    }),

    route({
      method: "POST",
      path: "/visitors/erase",
      summary: "Erase all that is held on a visitor, for good (admins)",
      access: staffOnly,
      body: visitorAddress,
      response: z.object({ erased }),
      failures: ["not_found"],
      handle: async ({ actor, body }) => ({ erased: await privacy.erase(actor, body) }),
    }),

    route({
      method: "GET",
      path: "/retention",
      summary: "How long conversations are kept (admins)",
      access: staffOnly,
      response: z.object({ retention }),
      handle: ({ core, actor }) => ({ retention: retentionOf(core, actor) }),
    }),

    route({
      method: "PUT",
      path: "/retention",
      summary: "Set how long conversations are kept; older ones are erased at once (admins)",
      access: staffOnly,
      body: retention,
      response: z.object({ retention }),
      handle: async ({ actor, body }) => ({ retention: await privacy.setRetention(actor, body) }),
    }),
  ];
}

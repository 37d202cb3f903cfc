import * as z from "zod";
import { findVisitors } from "../core/privacy/find";
import { retentionOf } from "../core/privacy/retention";
import { attachment } from "../http/file-transfer";
import { erased, foundVisitor, retention, visitorAddress, visitorQuery } from "../protocol/privacy";
import { rest } from "./plugin";

/** Visitors are named in a body and never in a URL, which a proxy might log: their id is their credential. */
export const privacyRoutes = rest("Privacy")
  .post("/visitors/find", ({ core, actor, body }) => ({ visitors: findVisitors(core, actor, body.query) }), {
    staffOnly: true,
    body: visitorQuery,
    response: z.object({ visitors: z.array(foundVisitor) }),
    detail: { summary: "Find the visitors that are one person (admins)" },
  })
  .post(
    "/visitors/export",
    async ({ core, actor, body }) => {
      const { exportVisitor } = await import("../core/privacy/export");
      return attachment(exportVisitor(core, actor, body), "application/gzip", "visitor.tar.gz");
    },
    {
      staffOnly: true,
      body: visitorAddress,
      produces: "application/gzip",
      failures: ["not_found"],
      detail: { summary: "Download all that is held on a visitor (admins)" },
    },
  )
  .post("/visitors/erase", async ({ privacy, actor, body }) => ({ erased: await privacy.erase(actor, body) }), {
    staffOnly: true,
    body: visitorAddress,
    response: z.object({ erased }),
    failures: ["not_found"],
    detail: { summary: "Erase all that is held on a visitor, for good (admins)" },
  })
  .get(
    "/contacts/:id/export",
    async ({ core, actor, params }) => {
      const { exportContact } = await import("../core/privacy/export");
      return attachment(exportContact(core, actor, params.id), "application/gzip", "contact.tar.gz");
    },
    {
      staffOnly: true,
      produces: "application/gzip",
      detail: { summary: "Download all that is held on a contact (admins)" },
    },
  )
  .delete(
    "/contacts/:id",
    async ({ privacy, actor, params }) => ({ erased: await privacy.eraseContact(actor, params.id) }),
    {
      staffOnly: true,
      response: z.object({ erased }),
      detail: { summary: "Erase a contact with all their visitors and conversations, for good (admins)" },
    },
  )
  .get("/retention", ({ core, actor }) => ({ retention: retentionOf(core, actor) }), {
    staffOnly: true,
    response: z.object({ retention }),
    detail: { summary: "How long conversations are kept (admins)" },
  })
  .put("/retention", async ({ privacy, actor, body }) => ({ retention: await privacy.setRetention(actor, body) }), {
    staffOnly: true,
    body: retention,
    response: z.object({ retention }),
    detail: { summary: "Set how long conversations are kept; older ones are erased at once (admins)" },
  });

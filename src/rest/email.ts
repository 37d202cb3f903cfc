import * as z from "zod";
import type { Notifications } from "../core/notifications";
import { describeEmail, listEmails, redeliverEmail, sendTestEmail } from "../core/notifications/email/admin";
import { staffOnly } from "../http/access";
import { type Route, route } from "../http/route";
import { delivery, deliveryPage, deliveryQuery } from "../protocol/deliveries";
import { emailStatus } from "../protocol/email";

export function emailRoutes({ email: context }: Notifications): Route[] {
  return [
    route({
      method: "GET",
      path: "/email",
      summary: "See how email is set up",
      description: "Admins only, like every email route.",
      access: staffOnly,
      response: z.object({ email: emailStatus }),
      handle: ({ actor }) => ({ email: describeEmail(context, actor) }),
    }),
    route({
      method: "POST",
      path: "/email/test",
      summary: "Send myself a test email",
      description: "Answers once the SMTP server has taken it, or with the server's reason for refusing.",
      access: staffOnly,
      response: z.object({ to: z.string() }),
      failures: ["unprocessable"],
      handle: async ({ core, actor }) => ({ to: await sendTestEmail(core, context, actor) }),
    }),
    route({
      method: "GET",
      path: "/email/deliveries",
      summary: "Read the email log",
      description: "Newest first.",
      access: staffOnly,
      query: deliveryQuery,
      response: deliveryPage,
      handle: ({ core, actor, query }) => listEmails(core, actor, query),
    }),
    route({
      method: "POST",
      path: "/email/deliveries/:deliveryId/redeliver",
      summary: "Send a failed email again",
      access: staffOnly,
      status: 202,
      response: z.object({ delivery }),
      failures: ["conflict"],
      handle: async ({ core, actor, params }) => ({
        delivery: await redeliverEmail(core, context, actor, params.deliveryId),
      }),
    }),
  ];
}

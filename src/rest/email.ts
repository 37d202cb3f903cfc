import * as z from "zod";
import { describeEmail, listEmails, redeliverEmail, sendTestEmail } from "../core/notifications/email/admin";
import { delivery, deliveryPage, deliveryQuery } from "../protocol/deliveries";
import { emailStatus } from "../protocol/email";
import { rest } from "./plugin";

export const emailRoutes = rest("Email")
  .get("/email", ({ notifications, actor }) => ({ email: describeEmail(notifications.email, actor) }), {
    staffOnly: true,
    response: z.object({ email: emailStatus }),
    detail: { summary: "See how email is set up", description: "Admins only, like every email route." },
  })
  .post(
    "/email/test",
    async ({ core, notifications, actor }) => ({ to: await sendTestEmail(core, notifications.email, actor) }),
    {
      staffOnly: true,
      response: z.object({ to: z.string() }),
      failures: ["unprocessable"],
      detail: {
        summary: "Send myself a test email",
        description: "Answers once the SMTP server has taken it, or with the server's reason for refusing.",
      },
    },
  )
  .get("/email/deliveries", ({ core, actor, query }) => listEmails(core, actor, query), {
    staffOnly: true,
    query: deliveryQuery,
    response: deliveryPage,
    detail: { summary: "Read the email log", description: "Newest first." },
  })
  .post(
    "/email/deliveries/:deliveryId/redeliver",
    async ({ core, notifications, actor, params, status }) =>
      status(202, {
        delivery: await redeliverEmail(core, notifications.email, actor, params.deliveryId),
      }),
    {
      staffOnly: true,
      response: { 202: z.object({ delivery }) },
      failures: ["conflict"],
      detail: { summary: "Send a failed email again" },
    },
  );

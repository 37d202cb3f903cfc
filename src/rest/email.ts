import * as z from "zod";
import {
  describeEmail,
  listEmails,
  redeliverEmail,
  saveEmailSettings,
  sendTestEmail,
} from "../core/notifications/email/admin";
import { delivery, deliveryPage, deliveryQuery } from "../protocol/deliveries";
import { emailSettings, emailStatus } from "../protocol/email";
import { rest } from "./plugin";

export const emailRoutes = rest("Email")
  .get("/email", ({ core, notifications, actor }) => ({ email: describeEmail(core, notifications.email, actor) }), {
    staffOnly: true,
    response: z.object({ email: emailStatus }),
    detail: { summary: "See how email is set up", description: "Admins only, like every email route." },
  })
  .put(
    "/email",
    async ({ core, notifications, actor, body }) => {
      await saveEmailSettings(core, notifications.email, actor, body);
      return { email: describeEmail(core, notifications.email, actor) };
    },
    {
      staffOnly: true,
      body: emailSettings,
      response: z.object({ email: emailStatus }),
      failures: ["conflict"],
      detail: { summary: "Set the SMTP server (admins of the first organization)" },
    },
  )
  .delete(
    "/email",
    async ({ core, notifications, actor }) => {
      await saveEmailSettings(core, notifications.email, actor, null);
      return { email: describeEmail(core, notifications.email, actor) };
    },
    {
      staffOnly: true,
      response: z.object({ email: emailStatus }),
      failures: ["conflict"],
      detail: { summary: "Turn email off (admins of the first organization)" },
    },
  )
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

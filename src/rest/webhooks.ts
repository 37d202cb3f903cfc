import * as z from "zod";
import { getDelivery, listDeliveries, redeliver } from "../core/notifications/webhooks/deliveries";
import {
  createWebhook,
  deleteWebhook,
  editWebhook,
  findWebhook,
  listWebhooks,
  presentWebhook,
  replaceSecret,
} from "../core/notifications/webhooks/manage";
import { delivery, deliveryPage, deliveryQuery } from "../protocol/deliveries";
import { success } from "../protocol/fields";
import { newWebhook, webhook, webhookEdit, webhookWithSecret } from "../protocol/webhooks";
import { rest } from "./plugin";

export const webhookRoutes = rest("Webhooks")
  .post(
    "/webhooks",
    async ({ core, notifications, actor, body, status }) =>
      status(201, { webhook: await createWebhook(core, notifications.webhooks, actor, body) }),
    {
      staffOnly: true,
      body: newWebhook,
      response: { 201: z.object({ webhook: webhookWithSecret }) },
      failures: ["unprocessable"],
      detail: {
        summary: "Add a webhook",
        description: "Admins only, like every webhook route. It is told of what happens from now on.",
      },
    },
  )
  .get("/webhooks", ({ core, actor }) => ({ webhooks: listWebhooks(core, actor) }), {
    staffOnly: true,
    response: z.object({ webhooks: z.array(webhook) }),
    detail: { summary: "List webhooks" },
  })
  .get(
    "/webhooks/:id",
    ({ core, actor, params }) => ({ webhook: presentWebhook(findWebhook(core, actor, params.id)) }),
    { staffOnly: true, response: z.object({ webhook }), detail: { summary: "Read a webhook" } },
  )
  .patch(
    "/webhooks/:id",
    async ({ core, notifications, actor, params, body }) => ({
      webhook: await editWebhook(core, notifications.webhooks, actor, params.id, body),
    }),
    {
      staffOnly: true,
      body: webhookEdit,
      response: z.object({ webhook }),
      detail: {
        summary: "Change, pause or resume a webhook",
        description: "What happens while it is paused is never sent to it.",
      },
    },
  )
  .delete(
    "/webhooks/:id",
    async ({ core, actor, params }) => {
      await deleteWebhook(core, actor, params.id);
      return { success: true as const };
    },
    { staffOnly: true, response: success, detail: { summary: "Delete a webhook and its log" } },
  )
  .post(
    "/webhooks/:id/secret",
    async ({ core, actor, params }) => ({ webhook: await replaceSecret(core, actor, params.id) }),
    {
      staffOnly: true,
      response: z.object({ webhook: webhookWithSecret }),
      detail: { summary: "Replace a webhook's signing secret" },
    },
  )
  .get("/webhooks/:id/deliveries", ({ core, actor, params, query }) => listDeliveries(core, actor, params.id, query), {
    staffOnly: true,
    query: deliveryQuery,
    response: deliveryPage,
    detail: { summary: "Read a webhook's delivery log", description: "Newest first." },
  })
  .get("/webhooks/:id/deliveries/:deliveryId", ({ core, actor, params }) => getDelivery(core, actor, params), {
    staffOnly: true,
    response: z.object({ delivery, body: z.unknown().describe("What would be sent now; null once deleted.") }),
    detail: { summary: "Read a delivery" },
  })
  .post(
    "/webhooks/:id/deliveries/:deliveryId/redeliver",
    async ({ core, notifications, actor, params, status }) =>
      status(202, { delivery: await redeliver(core, notifications.webhooks, actor, params) }),
    {
      staffOnly: true,
      response: { 202: z.object({ delivery }) },
      failures: ["conflict"],
      detail: { summary: "Send a delivery again", description: "It keeps its `webhook-id`." },
    },
  );

import * as z from "zod";
import type { Notifications } from "../core/notifications";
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
import { staffOnly } from "../http/access";
import { type Route, route } from "../http/route";
import { delivery, deliveryPage, deliveryQuery } from "../protocol/deliveries";
import { success } from "../protocol/fields";
import { newWebhook, webhook, webhookEdit, webhookWithSecret } from "../protocol/webhooks";

export function webhookRoutes({ webhooks: context }: Notifications): Route[] {
  return [
    route({
      method: "POST",
      path: "/webhooks",
      summary: "Add a webhook",
      description: "Admins only, like every webhook route. It is told of what happens from now on.",
      access: staffOnly,
      body: newWebhook,
      status: 201,
      response: z.object({ webhook: webhookWithSecret }),
      failures: ["unprocessable"],
      handle: async ({ core, actor, body }) => ({ webhook: await createWebhook(core, context, actor, body) }),
    }),
    route({
      method: "GET",
      path: "/webhooks",
      summary: "List webhooks",
      access: staffOnly,
      response: z.object({ webhooks: z.array(webhook) }),
      handle: ({ core, actor }) => ({ webhooks: listWebhooks(core, actor) }),
    }),
    route({
      method: "GET",
      path: "/webhooks/:id",
      summary: "Read a webhook",
      access: staffOnly,
      response: z.object({ webhook }),
      handle: ({ core, actor, params }) => ({ webhook: presentWebhook(findWebhook(core, actor, params.id)) }),
    }),
    route({
      method: "PATCH",
      path: "/webhooks/:id",
      summary: "Change, pause or resume a webhook",
      description: "What happens while it is paused is never sent to it.",
      access: staffOnly,
      body: webhookEdit,
      response: z.object({ webhook }),
      handle: async ({ core, actor, params, body }) => ({
        webhook: await editWebhook(core, context, actor, params.id, body),
      }),
    }),
    route({
      method: "DELETE",
      path: "/webhooks/:id",
      summary: "Delete a webhook and its log",
      access: staffOnly,
      response: success,
      async handle({ core, actor, params }) {
        await deleteWebhook(core, actor, params.id);
        return { success: true as const };
      },
    }),
    route({
      method: "POST",
      path: "/webhooks/:id/secret",
      summary: "Replace a webhook's signing secret",
      access: staffOnly,
      response: z.object({ webhook: webhookWithSecret }),
      handle: async ({ core, actor, params }) => ({ webhook: await replaceSecret(core, actor, params.id) }),
    }),
    route({
      method: "GET",
      path: "/webhooks/:id/deliveries",
      summary: "Read a webhook's delivery log",
      description: "Newest first.",
      access: staffOnly,
      query: deliveryQuery,
      response: deliveryPage,
      handle: ({ core, actor, params, query }) => listDeliveries(core, actor, params.id, query),
    }),
    route({
      method: "GET",
      path: "/webhooks/:id/deliveries/:deliveryId",
      summary: "Read a delivery",
      access: staffOnly,
      response: z.object({ delivery, body: z.unknown().describe("What would be sent now; null once deleted.") }),
      handle: ({ core, actor, params }) => getDelivery(core, actor, params),
    }),
    route({
      method: "POST",
      path: "/webhooks/:id/deliveries/:deliveryId/redeliver",
      summary: "Send a delivery again",
      description: "It keeps its `webhook-id`.",
      access: staffOnly,
      status: 202,
      response: z.object({ delivery }),
      failures: ["conflict"],
      handle: async ({ core, actor, params }) => ({ delivery: await redeliver(core, context, actor, params) }),
    }),
  ];
}

import * as z from "zod";
import {
  changePushSettings,
  pushSettingsOf,
  subscribe,
  unsubscribe,
  vapidKeys,
} from "../core/notifications/push/subscriptions";
import { success } from "../protocol/fields";
import { pushEndpoint, pushSettings, pushSubscription } from "../protocol/push";
import { rest } from "./plugin";

export const pushRoutes = rest("Push")
  .get("/push/key", async ({ core }) => ({ publicKey: (await vapidKeys(core)).publicKey }), {
    staffOnly: true,
    response: z.object({ publicKey: z.string() }),
    detail: { summary: "Get the key that a browser subscribes with" },
  })
  .post(
    "/me/push-subscriptions",
    async ({ core, notifications, actor, body, status }) => {
      await subscribe(core, notifications.webhooks, actor, body);
      return status(201, { success: true as const });
    },
    {
      staffOnly: true,
      body: pushSubscription,
      response: { 201: success },
      detail: { summary: "Push to this browser, until the sign-in or token that asks has ended" },
    },
  )
  .delete(
    "/me/push-subscriptions",
    async ({ core, actor, body }) => {
      await unsubscribe(core, actor, body.endpoint);
      return { success: true as const };
    },
    { staffOnly: true, body: pushEndpoint, response: success, detail: { summary: "Stop pushing to this browser" } },
  )
  .get("/me/push", ({ core, actor }) => ({ push: pushSettingsOf(core, actor.id) }), {
    staffOnly: true,
    response: z.object({ push: pushSettings }),
    detail: { summary: "Read how I want to be pushed" },
  })
  .patch("/me/push", async ({ core, actor, body }) => ({ push: await changePushSettings(core, actor, body) }), {
    staffOnly: true,
    body: pushSettings.partial(),
    response: z.object({ push: pushSettings }),
    detail: { summary: "Change how I want to be pushed" },
  });

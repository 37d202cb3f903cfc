import * as z from "zod";
import { id, timestamp } from "./fields";
import { WEBHOOK_EVENTS } from "./webhook-events";

const event = z.enum(WEBHOOK_EVENTS, `must be one of ${WEBHOOK_EVENTS.join(", ")}`);

const events = z
  .array(event)
  .min(1, "must name at least one event")
  .overwrite((list) => [...new Set(list)]);

const url = z
  .string()
  .trim()
  .max(2000, "must be at most 2,000 characters")
  .refine(
    (text) => /^https?:\/\/[^\s\p{Cc}]+$/iu.test(text) && URL.canParse(text),
    "must be an address such as https://example.com/hooks/porch",
  );

export const webhook = z
  .object({ id, url: z.string(), events: z.array(event), enabled: z.boolean(), createdAt: timestamp })
  .meta({ id: "Webhook" });
export type Webhook = z.infer<typeof webhook>;

export const webhookWithSecret = webhook.extend({ secret: z.string().describe("Shown only this once.") });
export type WebhookWithSecret = z.infer<typeof webhookWithSecret>;

export const newWebhook = z.object({ url, events: events.default([...WEBHOOK_EVENTS]) });
export type NewWebhook = z.infer<typeof newWebhook>;

export const webhookEdit = z.object({ url, events, enabled: z.boolean() }).partial();
export type WebhookEdit = z.infer<typeof webhookEdit>;

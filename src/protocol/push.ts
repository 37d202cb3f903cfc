import * as z from "zod";

const key = (bytes: number) =>
  z
    .string()
    .refine(
      (given) => /^[\w+/-]+=*$/.test(given) && Math.floor((given.replace(/=+$/, "").length * 6) / 8) === bytes,
      `must be ${bytes} bytes in base64url`,
    );

export const pushEndpoint = z.object({
  endpoint: z.url({ protocol: /^https?$/, error: "must be an https address" }).max(2000),
});
export const pushSubscription = pushEndpoint.extend({ keys: z.object({ p256dh: key(65), auth: key(16) }) });
export type NewPushSubscription = z.infer<typeof pushSubscription>;

export const pushSettings = z.object({
  pushText: z.boolean().describe("Whether a push says who wrote what, which a lock screen may show."),
  availableByPush: z.boolean().describe("Whether I count as online for as long as I can be pushed."),
});
export type PushSettings = z.infer<typeof pushSettings>;

/** What the service worker gets. */
export interface PushMessage {
  title: string;
  body: string;
  /** The view to open, such as `inbox/ID`. A newer notification for the same view replaces the older. */
  path: string;
  conversationId: string;
}

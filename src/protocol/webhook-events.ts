// No imports: the inbox bundles this file.

/** The socket's events that a webhook can subscribe to. */
export const WEBHOOK_EVENTS = [
  "conversation:new",
  "conversation:accepted",
  "conversation:released",
  "conversation:resolved",
  "conversation:updated",
  "message:new",
  "message:edited",
  "message:deleted",
  "message:documents",
] as const;
export type WebhookEvent = (typeof WEBHOOK_EVENTS)[number];

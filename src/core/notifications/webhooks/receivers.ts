import { eq } from "drizzle-orm";
import { prepared } from "../../../store/database";
import { webhooks } from "../../../store/schema/outbox";
import type { Core } from "../../core";
import { type Entry, enqueue, type Outcome } from "../outbox/entries";
import type { Receiver } from "../outbox/outbox";
import { findDestination, type GuardOptions } from "./guard";
import { eventAt } from "./payload";
import { post } from "./post";

export type WebhookRow = typeof webhooks.$inferSelect;

const MAX_AT_ONCE = 10;

const enabledWebhooks = prepared((db) => db.select().from(webhooks).where(eq(webhooks.enabled, true)));

export function webhookReceivers(core: Core, options: GuardOptions): Receiver[] {
  return enabledWebhooks(core.db)
    .all()
    .map((webhook) => ({
      webhookId: webhook.id,
      sinceSeq: webhook.sinceSeq,
      maxAtOnce: MAX_AT_ONCE,
      tell(tx, { seq, type, organizationId, conversationId }) {
        if (organizationId !== webhook.organizationId || !webhook.events.some((event) => event === type)) return;
        enqueue(core, tx, { kind: "webhook", organizationId, webhookId: webhook.id, conversationId, changeSeq: seq });
      },
      deliver: (entry, signal) => deliver(core, options, webhook, entry, signal),
    }));
}

async function deliver(
  core: Core,
  options: GuardOptions,
  { url: address, secret }: WebhookRow,
  { id, changeSeq }: Entry,
  signal: AbortSignal,
): Promise<Outcome> {
  const url = new URL(address);
  const destination = await findDestination(url, options);
  if ("unresolved" in destination) return { result: "failed", error: destination.unresolved };
  if ("refused" in destination) return { result: "failed", error: `The URL ${destination.refused}.` };
  // Read after the look-up, which can take seconds.
  const event = eventAt(core, changeSeq);
  if (!event) return { result: "skipped", reason: "The message has been deleted." };
  const body = JSON.stringify(event);
  return post({ url, secret, id, body, sentAt: core.clock.now() }, destination.addresses, signal);
}

import { and, eq } from "drizzle-orm";
import { prepared } from "../../../store/database";
import { webhooks } from "../../../store/schema/outbox";
import type { Transaction } from "../../../store/writer";
import type { Core } from "../../core";
import type { DeliveryContext, DeliveryKind, Destination } from "../outbox/destination";
import { type Entry, enqueue, type Outcome } from "../outbox/entries";
import { resolveUrl } from "./guard";
import type { WebhookContext } from "./manage";
import { eventAt } from "./payload";
import { GONE, post } from "./post";

export type WebhookRow = typeof webhooks.$inferSelect;

const MAX_AT_ONCE = 10;

const enabledWebhooks = prepared((db) => db.select().from(webhooks).where(eq(webhooks.enabled, true)));

export const webhookEvents: DeliveryKind = { destinations };

function destinations(core: Core, { webhooks: context }: DeliveryContext): Destination[] {
  return enabledWebhooks(core.db)
    .all()
    .map((webhook) => ({
      webhookId: webhook.id,
      lane: webhook.id,
      isUrgent: true,
      sinceSeq: webhook.sinceSeq,
      maxAtOnce: MAX_AT_ONCE,
      queue(tx, { seq, type, organizationId, conversationId }) {
        if (organizationId !== webhook.organizationId || !webhook.events.some((event) => event === type)) return;
        enqueue(core, tx, { kind: "webhook", organizationId, webhookId: webhook.id, conversationId, changeSeq: seq });
      },
      deliver: (entry, signal) => deliver(core, context, webhook, entry, signal),
    }));
}

async function deliver(
  core: Core,
  { options, heldUntil }: WebhookContext,
  webhook: WebhookRow,
  { id, changeSeq }: Entry,
  signal: AbortSignal,
): Promise<Outcome> {
  const until = heldUntil.get(webhook.id) ?? 0;
  if (until > core.clock.now()) return { result: "postponed", until };
  const url = new URL(webhook.url);
  const resolution = await resolveUrl(url, options);
  if ("unresolved" in resolution) return { result: "failed", error: resolution.unresolved };
  if ("refused" in resolution) return { result: "failed", error: `The URL ${resolution.refused}.` };
  // Read after the look-up, which can take seconds.
  const event = eventAt(core, changeSeq);
  if (!event) return { result: "skipped", reason: "The message has been deleted." };
  const body = JSON.stringify(event);
  const request = { url, secret: webhook.secret, id, body, sentAt: core.clock.now() };
  const outcome = await post(request, resolution.addresses, signal);
  if (outcome.result !== "failed") return outcome;
  if (outcome.responseStatus === GONE) return { ...outcome, alongside: (tx) => pause(tx, webhook) };
  const { retryAfterMs } = outcome;
  if (!retryAfterMs) return outcome;
  // Counted from when the retry is scheduled, so that no later event is due before it.
  const hold = () => heldUntil.set(webhook.id, core.clock.now() + retryAfterMs);
  return { ...outcome, alongside: (tx) => tx.afterCommit(hold) };
}

/** Unless an admin has given it another URL meanwhile. */
function pause(tx: Transaction, { id, url }: WebhookRow): void {
  const unchanged = and(eq(webhooks.id, id), eq(webhooks.url, url));
  tx.db.update(webhooks).set({ enabled: false }).where(unchanged).run();
}

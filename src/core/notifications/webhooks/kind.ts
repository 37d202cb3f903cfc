import { and, eq } from "drizzle-orm";
import { prepared } from "../../../store/database";
import { webhooks } from "../../../store/schema/outbox";
import type { Transaction } from "../../../store/writer";
import type { Core } from "../../core";
import type { DeliveryContext, DeliveryKind, Destination } from "../outbox/destination";
import { type Entry, enqueue, type Outcome } from "../outbox/entries";
import { addressesFor, post } from "../outbox/post";
import type { WebhookContext } from "./manage";
import { eventAt } from "./payload";
import { signedPost } from "./sign";

export type WebhookRow = typeof webhooks.$inferSelect;

const GONE = 410;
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
  const addresses = await addressesFor(url, options);
  if (!Array.isArray(addresses)) return addresses;
  // Read after the look-up, which can take seconds.
  const event = eventAt(core, changeSeq);
  if (!event) return { result: "skipped", reason: "The message has been deleted." };
  const now = core.clock.now();
  const outcome = await post(signedPost(url, webhook.secret, id, event, now), addresses, now, signal);
  if (outcome.result !== "failed") return outcome;
  if (outcome.responseStatus === GONE) {
    const error = "The receiver answered 410 Gone, so the webhook has been paused.";
    return { ...outcome, error, final: true, alongside: (tx) => pause(tx, webhook) };
  }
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

import { eq, min } from "drizzle-orm";
import { isLoopback } from "../../../loopback";
import { prepared } from "../../../store/database";
import { pushSubscriptions } from "../../../store/schema/queue";
import type { Core } from "../../core";
import { staffWithCredential } from "../../sign-in/credentials";
import { findUser } from "../../users/users";
import type { DeliveryContext, DeliveryKind } from "../outbox/destination";
import type { Entry, Outcome } from "../outbox/entries";
import { fromNow } from "../outbox/entries";
import { addressesFor, post } from "../outbox/post";
import { addressFreeAt } from "../outbox/quotas";
import { composePush } from "./message";
import { queuePushes } from "./queue";
import { pushSettingsOf, vapidKeys } from "./subscriptions";

const TTL_SECONDS = 3600;
/** A crowd of new visitors cannot make a phone ring more often than this. */
const PUSH_QUOTA = { kind: "push", deliveries: 10, windowMs: 60_000 } as const;

const oldest = prepared((db) => db.select({ sinceSeq: min(pushSubscriptions.sinceSeq) }).from(pushSubscriptions));

export const pushes: DeliveryKind = {
  destinations(core, context) {
    const sinceSeq = oldest(core.db).get()?.sinceSeq ?? null;
    if (sinceSeq === null) return [];
    return [
      {
        lane: "push",
        maxAtOnce: 10,
        isUrgent: false,
        sinceSeq,
        queue: (tx, change) => queuePushes(core, tx, change),
        deliver: (entry, signal) => deliverPush(core, context, entry, signal),
      },
    ];
  },
};

async function deliverPush(
  core: Core,
  { webhooks, email }: DeliveryContext,
  entry: Entry,
  signal: AbortSignal,
): Promise<Outcome> {
  const isIt = eq(pushSubscriptions.id, entry.recipient ?? "");
  const subscription = core.db.select().from(pushSubscriptions).where(isIt).get();
  const staff = subscription && staffWithCredential(core, subscription.credentialId);
  const isStale = entry.createdAt < fromNow(core, -TTL_SECONDS * 1000);
  if (!subscription || !staff || isStale) return { result: "skipped" };
  const { away, pushText } = pushSettingsOf(core, staff.id);
  if (away || core.presence.isLooking(staff.id)) return { result: "skipped" };
  const until = addressFreeAt(core, PUSH_QUOTA, subscription.id);
  if (until) return { result: "postponed", until };

  const url = new URL(subscription.endpoint);
  const [addresses, keys, { generateRequestDetails }] = await Promise.all([
    addressesFor(url, webhooks.options),
    vapidKeys(core),
    import("web-push"),
  ]);
  if (!Array.isArray(addresses)) return addresses;
  const message = composePush(core, staff, entry, pushText);
  if (!message) return { result: "skipped" };
  // Apple refuses a subject that is neither a public https address nor an email address.
  const site = email.links.base();
  const subject = site.startsWith("https:") && !isLoopback(site) ? site : `mailto:${findUser(core, staff.id)?.email}`;
  const options = { vapidDetails: { subject, ...keys }, TTL: TTL_SECONDS, urgency: "high" };
  const { headers, body } = generateRequestDetails(
    { endpoint: url.href, keys: subscription },
    JSON.stringify(message),
    options,
  );
  const asText = Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, String(value)]));
  const outcome = await post({ url, headers: asText, body }, addresses, core.clock.now(), signal);
  if (outcome.result === "delivered" || (outcome.responseStatus !== 404 && outcome.responseStatus !== 410))
    return outcome;
  return { ...outcome, final: true, alongside: (tx) => void tx.db.delete(pushSubscriptions).where(isIt).run() };
}

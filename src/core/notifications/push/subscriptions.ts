import { ECDH } from "node:crypto";
import { and, eq, inArray, ne } from "drizzle-orm";
import type { NewPushSubscription, PushSettings } from "../../../protocol/push";
import { staffAvailability } from "../../../store/schema/hours";
import { pushSubscriptions } from "../../../store/schema/queue";
import type { Staff } from "../../actor";
import { latestSeq } from "../../chats/record-change";
import type { Core } from "../../core";
import { invalid, Refusal } from "../../refusal";
import { keptSecret } from "../../secrets";
import { requireAllowedUrl } from "../outbox/guard";
import type { WebhookContext } from "../webhooks/manage";

const MAX_EACH = 20;

/** The server's own pair, made on first use. */
export async function vapidKeys(core: Core): Promise<{ publicKey: string; privateKey: string }> {
  const { generateVAPIDKeys } = await import("web-push");
  return JSON.parse(await keptSecret(core, "vapid", () => JSON.stringify(generateVAPIDKeys())));
}

/** Subscribing again changes nothing. A browser belongs to whoever subscribed it last. */
export async function subscribe(
  core: Core,
  { options, wake }: WebhookContext,
  staff: Staff,
  { endpoint, keys }: NewPushSubscription,
): Promise<void> {
  if (!/^https:/i.test(endpoint) && !options.allowPrivateWebhooks)
    throw invalid("endpoint", "must be an https address");
  await requireAllowedUrl(endpoint, options, "endpoint");
  const [p256dh = "", auth = ""] = [keys.p256dh, keys.auth].map((each) =>
    Buffer.from(each, "base64url").toString("base64url"),
  );
  try {
    ECDH.convertKey(p256dh, "prime256v1", "base64url");
  } catch {
    throw invalid("keys.p256dh", "must be a P-256 public key");
  }
  await core.writer.commit((tx) => {
    const mine = { userId: staff.id, credentialId: staff.credentialId ?? "", p256dh, auth };
    const isAnothers = and(eq(pushSubscriptions.endpoint, endpoint), ne(pushSubscriptions.userId, staff.id));
    tx.db.delete(pushSubscriptions).where(isAnothers).run();
    tx.db
      .insert(pushSubscriptions)
      .values({ id: crypto.randomUUID(), endpoint, sinceSeq: latestSeq(core), ...mine })
      .onConflictDoUpdate({ target: pushSubscriptions.endpoint, set: mine })
      .run();
    if (subscriptionsOf(core, [staff.id]).length > MAX_EACH) {
      throw new Refusal("unprocessable", `You can have pushes on ${MAX_EACH} browsers. Sign out of one first.`);
    }
    tx.afterCommit(wake);
  });
}

export function unsubscribe(core: Core, staff: Staff, endpoint: string): Promise<void> {
  const mine = and(eq(pushSubscriptions.endpoint, endpoint), eq(pushSubscriptions.userId, staff.id));
  return core.writer.commit((tx) => void tx.db.delete(pushSubscriptions).where(mine).run());
}

export function subscriptionsOf(core: Core, userIds: string[]): (typeof pushSubscriptions.$inferSelect)[] {
  return userIds.length === 0
    ? []
    : core.db.select().from(pushSubscriptions).where(inArray(pushSubscriptions.userId, userIds)).all();
}

export function pushSettingsOf(core: Core, userId: string): PushSettings & { away: boolean } {
  const { pushText, availableByPush, away } = staffAvailability;
  const saved = core.db
    .select({ pushText, availableByPush, away })
    .from(staffAvailability)
    .where(eq(staffAvailability.userId, userId))
    .get();
  return saved ?? { pushText: true, availableByPush: false, away: false };
}

export function changePushSettings(core: Core, staff: Staff, change: Partial<PushSettings>): Promise<PushSettings> {
  return core.writer.commit((tx) => {
    const set = { ...pushSettingsOf(core, staff.id), ...change };
    tx.db
      .insert(staffAvailability)
      .values({ userId: staff.id, ...set })
      .onConflictDoUpdate({ target: staffAvailability.userId, set })
      .run();
    return set;
  });
}

import { and, eq } from "drizzle-orm";
import type { NewWebhook, Webhook, WebhookEdit, WebhookWithSecret } from "../../../protocol/webhooks";
import { webhooks } from "../../../store/schema/outbox";
import { requireAdmin, type Staff } from "../../actor";
import { latestSeq } from "../../chats/record-change";
import { timestamp } from "../../clock";
import type { Core } from "../../core";
import { Refusal } from "../../refusal";
import { type GuardOptions, requireAllowedUrl } from "../outbox/guard";
import type { WebhookRow } from "./kind";
import { newSigningSecret } from "./sign";

export interface WebhookContext {
  options: GuardOptions;
  wake(): void;
  /** For each webhook that has asked Porch to slow down, the time until which nothing is sent to it. */
  heldUntil: Map<string, number>;
}

const MAX_WEBHOOKS = 20;

export function listWebhooks(core: Core, staff: Staff): Webhook[] {
  requireAdmin(staff);
  return core.db
    .select()
    .from(webhooks)
    .where(eq(webhooks.organizationId, staff.organizationId))
    .orderBy(webhooks.createdAt)
    .all()
    .map(presentWebhook);
}

export function findWebhook(core: Core, staff: Staff, id: string): WebhookRow {
  requireAdmin(staff);
  const ours = and(eq(webhooks.id, id), eq(webhooks.organizationId, staff.organizationId));
  const webhook = core.db.select().from(webhooks).where(ours).get();
  if (!webhook) throw new Refusal("not_found", `Webhook ${id} was not found.`);
  return webhook;
}

export async function createWebhook(
  core: Core,
  context: WebhookContext,
  staff: Staff,
  { url, events }: NewWebhook,
): Promise<WebhookWithSecret> {
  requireAdmin(staff);
  await requireAllowedUrl(url, context.options);
  return core.writer.commit((tx) => {
    if (listWebhooks(core, staff).length >= MAX_WEBHOOKS) {
      throw new Refusal("unprocessable", `An organization can have at most ${MAX_WEBHOOKS} webhooks.`);
    }
    const row: WebhookRow = {
      id: crypto.randomUUID(),
      organizationId: staff.organizationId,
      url,
      events,
      secret: newSigningSecret(),
      enabled: true,
      sinceSeq: latestSeq(core),
      createdAt: timestamp(core.clock),
    };
    tx.db.insert(webhooks).values(row).run();
    tx.afterCommit(context.wake);
    return { ...presentWebhook(row), secret: row.secret };
  });
}

export async function editWebhook(
  core: Core,
  context: WebhookContext,
  staff: Staff,
  id: string,
  edit: WebhookEdit,
): Promise<Webhook> {
  findWebhook(core, staff, id);
  if (edit.url) await requireAllowedUrl(edit.url, context.options);
  return core.writer.commit((tx) => {
    const before = findWebhook(core, staff, id);
    const { url = before.url, events = before.events, enabled = before.enabled } = edit;
    const fields = { url, events, enabled, sinceSeq: before.enabled ? before.sinceSeq : latestSeq(core) };
    tx.db.update(webhooks).set(fields).where(eq(webhooks.id, id)).run();
    if (url !== before.url) tx.afterCommit(() => context.heldUntil.delete(id));
    tx.afterCommit(context.wake);
    return presentWebhook({ ...before, ...fields });
  });
}

export function replaceSecret(core: Core, staff: Staff, id: string): Promise<WebhookWithSecret> {
  const secret = newSigningSecret();
  return core.writer.commit((tx) => {
    const webhook = findWebhook(core, staff, id);
    tx.db.update(webhooks).set({ secret }).where(eq(webhooks.id, id)).run();
    return { ...presentWebhook(webhook), secret };
  });
}

/** Its log and whatever is waiting for it go too. */
export function deleteWebhook(core: Core, staff: Staff, id: string): Promise<void> {
  return core.writer.commit((tx) => {
    findWebhook(core, staff, id);
    tx.db.delete(webhooks).where(eq(webhooks.id, id)).run();
  });
}

export function presentWebhook({ id, url, events, enabled, createdAt }: WebhookRow): Webhook {
  return { id, url, events, enabled, createdAt };
}

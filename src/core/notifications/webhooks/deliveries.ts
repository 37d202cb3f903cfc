import { and, eq } from "drizzle-orm";
import type { Delivery, DeliveryPage, DeliveryQuery } from "../../../protocol/deliveries";
import type { ServerEvent } from "../../../protocol/server-events";
import { changes } from "../../../store/schema/changes";
import { outbox } from "../../../store/schema/outbox";
import type { Staff } from "../../actor";
import type { Core } from "../../core";
import { Refusal } from "../../refusal";
import { type Entry, requeue } from "../outbox/entries";
import { presentDelivery, readLog } from "../outbox/log";
import { findWebhook, type WebhookContext } from "./manage";
import { eventAt } from "./payload";

export interface DeliveryAddress {
  id: string;
  deliveryId: string;
}

export function listDeliveries(core: Core, staff: Staff, webhookId: string, query: DeliveryQuery): DeliveryPage {
  const { organizationId } = findWebhook(core, staff, webhookId);
  return readLog(core, { organizationId, webhookId }, query);
}

/** With the body that would be sent now. */
export function getDelivery(
  core: Core,
  staff: Staff,
  address: DeliveryAddress,
): { delivery: Delivery; body: ServerEvent | null } {
  const { entry, type } = findDelivery(core, staff, address);
  return { delivery: presentDelivery(entry, type), body: eventAt(core, entry.changeSeq) ?? null };
}

export function redeliver(
  core: Core,
  context: WebhookContext,
  staff: Staff,
  address: DeliveryAddress,
): Promise<Delivery> {
  return core.writer.commit((tx) => {
    const { entry, type } = findDelivery(core, staff, address);
    if (!findWebhook(core, staff, address.id).enabled) {
      throw new Refusal("conflict", "This webhook is paused. Resume it first.");
    }
    if (!eventAt(core, entry.changeSeq)) {
      throw new Refusal("conflict", "The message has been deleted, so it cannot be sent again.");
    }
    tx.afterCommit(() => context.heldUntil.delete(address.id));
    tx.afterCommit(context.wake);
    return presentDelivery(requeue(core, tx, entry), type);
  });
}

function findDelivery(core: Core, staff: Staff, { id, deliveryId }: DeliveryAddress): { entry: Entry; type: string } {
  const found = core.db
    .select({ entry: outbox, type: changes.type })
    .from(outbox)
    .innerJoin(changes, eq(changes.seq, outbox.changeSeq))
    .where(and(eq(outbox.id, deliveryId), eq(outbox.webhookId, findWebhook(core, staff, id).id)))
    .get();
  if (!found) throw new Refusal("not_found", `Delivery ${deliveryId} was not found.`);
  return found;
}

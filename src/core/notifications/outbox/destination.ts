import type { Core } from "../../core";
import type { EmailContext } from "../email/kind";
import type { WebhookContext } from "../webhooks/manage";
import type { Entry, Outcome } from "./entries";
import type { Subscriber } from "./feed";

export interface DeliveryContext {
  email: EmailContext;
  webhooks: WebhookContext;
}

export interface DeliveryKind {
  /** None while it is turned off. The outbox asks on every turn, so keep it cheap. */
  destinations(core: Core, context: DeliveryContext): Destination[];
}

/** Where entries of one kind go, such as one webhook or the mail server. */
export interface Destination extends Subscriber {
  /** It takes only this webhook's entries. */
  webhookId?: string;
  /** Destinations that name the same lane take turns in it. No lane waits for another. */
  lane: string;
  /** How many slow deliveries may be under way in its lane. */
  maxAtOnce: number;
  /** Whether a change wakes the outbox for it, instead of waiting for the next poll. */
  isUrgent: boolean;
  deliver(entry: Entry, signal: AbortSignal): Promise<Outcome>;
}

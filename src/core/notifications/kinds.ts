import { botEvents } from "./bot-events";
import { accountEmails } from "./email/account";
import { replyEmails } from "./email/replies";
import { transcriptEmails } from "./email/transcript";
import { waitingEmails } from "./email/waiting";
import { mailboxReplies } from "./mailbox/kind";
import type { DeliveryKind } from "./outbox/destination";
import { pushes } from "./push/kind";
import { webhookEvents } from "./webhooks/kind";

/** All that leaves through the outbox. A key is stored with each entry, so it is never renamed. */
export const DELIVERY_KINDS = {
  account: accountEmails,
  waiting: waitingEmails,
  replies: replyEmails,
  transcript: transcriptEmails,
  reply: mailboxReplies,
  automatic: mailboxReplies,
  bot: botEvents,
  push: pushes,
  webhook: webhookEvents,
} satisfies Record<string, DeliveryKind>;

export type KindName = keyof typeof DELIVERY_KINDS;

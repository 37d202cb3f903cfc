import { latestSeq } from "../chats/record-change";
import type { Core } from "../core";
import type { MailOauth } from "../mailboxes/oauth";
import { storedSettings } from "../organizations/server-settings";
import { keptSecret } from "../secrets";
import type { EmailContext } from "./email/kind";
import { someMailboxSends } from "./email/kind";
import { Links } from "./email/links";
import { DEFAULT_NOTIFY_AFTER, type EmailOptions, smtpSettings } from "./email/settings";
import { DELIVERY_KINDS } from "./kinds";
import { Mail } from "./mail";
import { readCursor, setCursor } from "./outbox/feed";
import type { GuardOptions } from "./outbox/guard";
import { Outbox } from "./outbox/outbox";
import type { WebhookContext } from "./webhooks/manage";

export type NotificationOptions = EmailOptions & GuardOptions;

/** Email and webhooks, and the outbox that both leave from. */
export interface Notifications {
  mail: Mail;
  email: EmailContext;
  webhooks: WebhookContext;
  outbox: Outbox;
}

/** Start the outbox once `siteUrl` can be called. */
export async function openNotifications(
  core: Core,
  options: NotificationOptions,
  siteUrl: () => string,
  oauth: MailOauth,
): Promise<Notifications> {
  const flagged = smtpSettings(options);
  const wake = (): void => outbox.wake();
  const email: EmailContext = {
    get smtp() {
      return flagged ?? smtpSettings({ ...storedSettings(core, "email"), publicUrl: options.publicUrl });
    },
    isSetByFlags: flagged !== undefined,
    notifyAfterMs: (options.notifyAfter ?? DEFAULT_NOTIFY_AFTER) * 1000,
    links: new Links(await keptSecret(core, "email-links"), core.clock, siteUrl),
    oauth,
    get sinceSeq() {
      return readCursor(core, "email-since") ?? Number.POSITIVE_INFINITY;
    },
    wake,
  };
  await markEmail(core, email);
  core.directory.changed.listen(() => {
    markEmail(core, email).then(wake, (error) => core.log.error("outbox_failed", error));
  });
  const webhooks: WebhookContext = { options, wake, heldUntil: new Map() };
  const outbox: Outbox = new Outbox(core, () =>
    Object.entries(DELIVERY_KINDS).flatMap(([kind, { destinations }]) =>
      destinations(core, { email, webhooks }).map((destination) => ({ ...destination, kind })),
    ),
  );
  return { mail: new Mail(core, email), email, webhooks, outbox };
}

/** Notes where email was turned on, so that nothing from before is ever mailed. */
async function markEmail(core: Core, { smtp }: EmailContext): Promise<void> {
  const before = readCursor(core, "email-since");
  const now = smtp || someMailboxSends(core) ? (before ?? latestSeq(core)) : undefined;
  if (now !== before) await core.writer.commit((tx) => setCursor(tx, "email-since", now));
}

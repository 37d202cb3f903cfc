import { Assistant } from "./core/assistant/assistant";
import type { AssistantOptions } from "./core/assistant/options";
import { indexLeftovers } from "./core/contacts/backfill";
import { endDueSnoozes } from "./core/conversations/snooze";
import type { Core } from "./core/core";
import { type FileOptions, FileStore } from "./core/files/file-store";
import { Mailboxes } from "./core/mailboxes/mailboxes";
import type { OauthOptions } from "./core/mailboxes/oauth";
import { type NotificationOptions, type Notifications, openNotifications } from "./core/notifications";
import { reportStoppedMailboxes } from "./core/notifications/mailbox/stopped";
import { Operations, type OperationsOptions } from "./core/operations";
import { Privacy } from "./core/privacy/privacy";
import { Reports } from "./core/reports/reports";
import { runTimedRules } from "./core/rules/timed";
import { Search } from "./core/search/search";
import type { OidcOptions } from "./core/staff/oidc";
import { OidcClient } from "./core/staff/oidc";
import { Ticker } from "./core/ticker";
import { SocketTokens } from "./core/visitors/socket-tokens";

export type ServiceOptions = AssistantOptions &
  FileOptions &
  NotificationOptions &
  OauthOptions &
  OidcOptions &
  OperationsOptions;

/** The parts of the core that have a life of their own: a key, a timer, a thread or a client. */
export interface Services {
  assistant: Assistant;
  files: FileStore;
  mailboxes: Mailboxes;
  notifications: Notifications;
  oidc: OidcClient;
  operations: Operations;
  privacy: Privacy;
  reports: Reports;
  search: Search;
  tokens: SocketTokens;
}

/** What they ask of the server, once it listens. */
interface Host {
  url(): string;
  openSockets(): number;
}

interface Stoppable {
  stop(): void | Promise<void>;
}

/** Each is stopped when `started` is disposed of. */
export async function startServices(
  core: Core,
  options: ServiceOptions,
  host: Host,
  started: AsyncDisposableStack,
): Promise<Services> {
  const running: Stoppable[] = [];
  // Together, so that their waits overlap.
  started.defer(async () => void (await Promise.all(running.map((service) => service.stop()))));
  const keep = <Service extends Stoppable>(service: Service): Service => {
    running.push(service);
    return service;
  };
  await indexLeftovers(core);
  const tokens = await SocketTokens.open(core);
  // First, because it empties the folder in which mail arrives too.
  const files = keep(new FileStore(core, options));
  const mailboxes = keep(new Mailboxes(core, options, host.url));
  const notifications = await openNotifications(core, options, host.url, mailboxes.oauth);
  keep(notifications.outbox);
  keep(new Ticker(core, "snoozes", 1000, () => endDueSnoozes(core)));
  keep(new Ticker(core, "rules", 10_000, () => runTimedRules(core)));
  keep(new Ticker(core, "mailboxes", 60_000, () => reportStoppedMailboxes(core, notifications)));
  return {
    assistant: keep(new Assistant(core, options, host.url)),
    files,
    mailboxes,
    notifications,
    oidc: new OidcClient(core, options),
    operations: keep(new Operations(core, options, host.openSockets)),
    privacy: keep(new Privacy(core)),
    reports: keep(new Reports(core)),
    search: keep(new Search(core)),
    tokens,
  };
}

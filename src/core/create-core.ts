import type { Log } from "../log";
import { Signal } from "../protocol/signal";
import type { Store } from "../store/open";
import { Directory } from "./applications/directory";
import { ConversationCache } from "./chats/cache";
import type { Clock } from "./clock";
import { systemClock } from "./clock";
import type { Core } from "./core";
import { Disk } from "./disk";
import { hooks } from "./hooks";
import { RateLimiter } from "./rate-limits/limiter";
import { Presence } from "./users/presence";

export interface CoreOptions {
  log: Log;
  clock?: Clock;
  rateLimits?: boolean;
  oidcIssuer?: string;
}

export function createCore({ dataDir, db, writer }: Store, options: CoreOptions): Core {
  const { log, clock = systemClock, rateLimits = true } = options;
  return {
    dataDir,
    db: writer.reader,
    sqlite: db.$client,
    writer,
    disk: new Disk(dataDir, db.$client, writer, clock),
    clock,
    log,
    // Not `writer.reader`: it caches what it reads, and a snapshot may lack what a command has just written.
    directory: new Directory(db, db.$client),
    presence: new Presence(clock),
    limiter: new RateLimiter(clock, rateLimits),
    cache: new ConversationCache(),
    notices: new Signal(),
    hooks,
    hasModel: () => false,
    hasSso: options.oidcIssuer !== undefined,
    isImporting: false,
  };
}

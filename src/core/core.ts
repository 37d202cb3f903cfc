import type { Database } from "bun:sqlite";
import type { Log } from "../log";
import type { Db } from "../store/database";
import type { Store } from "../store/open";
import type { Writer } from "../store/writer";
import { Directory } from "./accounts/directory";
import { Presence } from "./accounts/presence";
import type { Notice } from "./changes/notices";
import { type Clock, systemClock } from "./clock";
import { ConversationCache } from "./conversations/cache";
import { Disk } from "./disk";
import { RateLimiter } from "./rate-limits/limiter";
import { Signal } from "./signal";

/** What the rules work with. They are plain functions that take this first. */
export interface Core {
  dataDir: string;
  db: Db;
  /** For pragmas and upkeep, which no transaction can hold. */
  sqlite: Database;
  writer: Writer;
  disk: Disk;
  clock: Clock;
  log: Log;
  directory: Directory;
  presence: Presence;
  limiter: RateLimiter;
  cache: ConversationCache;
  /** Live events, after their commit and in commit order. */
  notices: Signal<Notice>;
}

export interface CoreOptions {
  log: Log;
  clock?: Clock;
  rateLimits?: boolean;
}

export function createCore({ dataDir, db, writer }: Store, options: CoreOptions): Core {
  const { log, clock = systemClock, rateLimits = true } = options;
  return {
    dataDir,
    db,
    sqlite: db.$client,
    writer,
    disk: new Disk(dataDir, db.$client, clock),
    clock,
    log,
    directory: new Directory(db, db.$client),
    presence: new Presence(clock),
    limiter: new RateLimiter(clock, rateLimits),
    cache: new ConversationCache(),
    notices: new Signal(),
  };
}

import type { Database } from "bun:sqlite";
import type { Log } from "../log";
import type { Signal, Signal } from "../protocol/signal";
import type { Db } from "../store/database";
import type { Writer } from "../store/writer";
import type { Directory } from "./accounts/directory";
import type { Presence } from "./accounts/presence";
import type { Notice } from "./changes/notices";
import type { Clock } from "./clock";
import type { ConversationCache } from "./conversations/cache";
import type { Disk } from "./disk";
import type { Hooks } from "./hooks";
import type { RateLimiter } from "./rate-limits/limiter";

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
  hooks: Hooks;
}

import type { Database } from "bun:sqlite";
import type { Log } from "../log";
import type { Signal } from "../protocol/signal";
import type { Db } from "../store/database";
import type { Writer } from "../store/writer";
import type { Directory } from "./applications/directory";
import type { ConversationCache } from "./chats/cache";
import type { Notice } from "./chats/notices";
import type { Clock } from "./clock";
import type { Disk } from "./disk";
import type { Hooks } from "./hooks";
import type { RateLimiter } from "./rate-limits/limiter";
import type { Presence } from "./users/presence";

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
  /** Whether the assistant has a provider. A server sets it, and a command has none. */
  hasModel: () => boolean;
  hasSso: boolean;
  /** What it writes is history, and no news. */
  isImporting: boolean;
}

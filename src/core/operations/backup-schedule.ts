import { Problem } from "../../problem";
import type { S3Options } from "../../store/backup/s3";
import { backupsFolder } from "../../store/folder";
import { organizations } from "../../store/schema/accounts";
import { readStatus, writeStatus } from "../../store/status-files";
import { timestamp } from "../clock";
import type { Core } from "../core";

export interface BackupOptions extends S3Options {
  /** Such as `6h`, or `off`. */
  backupEvery?: string;
  backupKeep?: number;
  backupTo?: string;
}

const MINUTE = 60_000;
const UNIT_MS: Record<string, number> = { s: 1000, m: MINUTE, h: 60 * MINUTE, d: 24 * 60 * MINUTE };
/** A start is the busiest moment, since every client comes back at once. */
const AFTER_START_MS = 5 * MINUTE;
const RETRY_MS = 30 * MINUTE;

/** Backs up at intervals that a restart does not reset, and sooner after a failure. */
export class BackupSchedule {
  /** Zero when scheduled backups are off. */
  readonly everyMs: number;
  private readonly stopping = new AbortController();
  private running: Promise<void> | undefined;
  private timer: Timer | undefined;
  private dueAt: number;

  constructor(
    private readonly core: Core,
    private readonly options: BackupOptions,
  ) {
    const every = options.backupEvery ?? "off";
    this.everyMs = every === "off" ? 0 : Number.parseInt(every, 10) * (UNIT_MS[every.slice(-1)] ?? 0);
    const now = core.clock.now();
    const last = readStatus(core.dataDir, "last-scheduled-backup")?.made?.at;
    const next = last ? Math.min(Date.parse(last), now) + this.everyMs : now;
    this.dueAt = Math.max(next, now + Math.min(this.everyMs, AFTER_START_MS));
    if (this.everyMs > 0) this.timer = setInterval(() => this.startIfDue(), 1000);
  }

  /** Waits for a backup under way to clear its working files away. */
  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.stopping.abort();
    await this.running;
  }

  private startIfDue(): void {
    if (this.running || this.core.clock.now() < this.dueAt) return;
    this.running = this.run().finally(() => (this.running = undefined));
  }

  private async run(): Promise<void> {
    const { clock, dataDir, log } = this.core;
    const startedAt = clock.now();
    try {
      if (await this.backUp()) {
        this.dueAt = startedAt + this.everyMs;
        return;
      }
    } catch (error) {
      const failed = { at: timestamp(clock), cause: (error as Error).message };
      writeStatus(dataDir, "last-scheduled-backup", { ...readStatus(dataDir, "last-scheduled-backup"), failed });
      log.error("backup_failed", error instanceof Problem ? error.message : error);
    }
    this.dueAt = clock.now() + Math.min(this.everyMs, RETRY_MS);
  }

  /** Whether one was made. */
  private async backUp(): Promise<boolean> {
    const { clock, dataDir, db, log } = this.core;
    // A server that starts on an emptied folder must not push the good backups out with empty ones.
    if (!db.select({ id: organizations.id }).from(organizations).get()) return false;
    const { backupTo: destination = backupsFolder(dataDir), backupKeep: keep = 7 } = this.options;
    const { datedName, pruneBackups, within } = await import("../../store/backup/rotate");
    const { spawnBackup } = await import("../../store/backup/spawn");
    const at = timestamp(clock);
    const stopping = this.stopping.signal;
    const backup = await spawnBackup(dataDir, within(destination, datedName(at)), this.options, stopping);
    if (!backup) return false;
    const { location, bytes, messages, documents, missingDocuments } = backup;
    const pruningFailed = await pruneBackups({ dataDir, destination, keep, at, s3: this.options, stopping }).then(
      () => undefined,
      (error: Error) => (stopping.aborted ? undefined : error.message),
    );
    if (pruningFailed) log.warn("backup_pruning_failed", { cause: pruningFailed });
    writeStatus(dataDir, "last-scheduled-backup", { made: { at, location, bytes }, pruningFailed });
    log.info("backup_made", { location, bytes, messages, documents, missingDocuments });
    return true;
  }
}

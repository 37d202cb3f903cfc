import { Problem } from "../../problem";
import type { BackupApi } from "../../store/backup/backup.worker";
import type { S3Options } from "../../store/backup/s3";
import { backupsFolder } from "../../store/folder";
import { organizations } from "../../store/schema/accounts";
import { readStatus, writeStatus } from "../../store/status-files";
import { BackgroundWorker } from "../../workers/background-worker";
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

/** Backs up on a thread of its own, which lives only for as long as that takes. */
export class BackupSchedule {
  /** Zero when scheduled backups are off. */
  readonly everyMs: number;
  private readonly worker = new BackgroundWorker<BackupApi>("store/backup/backup.worker.ts", Problem);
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
    if (this.everyMs > 0) this.timer = setInterval(() => void this.runIfDue(), 1000);
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.worker.stop();
  }

  private async runIfDue(): Promise<void> {
    const { clock, dataDir, log } = this.core;
    const startedAt = clock.now();
    if (startedAt < this.dueAt) return;
    this.dueAt = Number.POSITIVE_INFINITY;
    try {
      await this.backUp();
      this.dueAt = startedAt + this.everyMs;
    } catch (error) {
      if (!this.timer) return;
      const failed = { at: timestamp(clock), cause: (error as Error).message };
      writeStatus(dataDir, "last-scheduled-backup", { ...readStatus(dataDir, "last-scheduled-backup"), failed });
      log.error("backup_failed", error instanceof Problem ? error.message : error);
      this.dueAt = clock.now() + Math.min(this.everyMs, RETRY_MS);
    } finally {
      this.worker.stop();
    }
  }

  private async backUp(): Promise<void> {
    const { clock, dataDir, db, log } = this.core;
    // A server that starts on an emptied folder must not push the good backups out with empty ones.
    if (!db.select({ id: organizations.id }).from(organizations).get()) return;
    const { backupTo, backupKeep = 7, s3Endpoint, s3Region, s3AccessKeyId, s3SecretAccessKey } = this.options;
    const at = timestamp(clock);
    const { location, bytes, messages, documents, missingDocuments } = await this.worker.call("rotateBackups", {
      dataDir,
      destination: backupTo ?? backupsFolder(dataDir),
      keep: backupKeep,
      at,
      s3: { s3Endpoint, s3Region, s3AccessKeyId, s3SecretAccessKey },
    });
    writeStatus(dataDir, "last-scheduled-backup", { made: { at, location, bytes } });
    log.info("backup_made", { location, bytes, messages, documents, missingDocuments });
  }
}

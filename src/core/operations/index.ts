import { writeStatus } from "../../store/status-files";
import type { Core } from "../core";
import { type BackupOptions, BackupSchedule } from "./backup-schedule";
import { Health } from "./health";
import { Metrics } from "./metrics";

export interface OperationsOptions extends BackupOptions {
  metricsToken?: string;
  publicUrl?: string;
  trustProxy?: boolean;
  domain?: string;
}

/** What lets the server run unattended: scheduled backups, the health check and metrics. */
export class Operations {
  readonly health: Health;
  readonly metrics: Metrics;
  readonly metricsToken: string | undefined;
  private readonly backups: BackupSchedule;

  constructor(
    private readonly core: Core,
    private readonly options: OperationsOptions,
    openSockets: () => number,
  ) {
    this.health = new Health(core);
    this.metrics = new Metrics(core, this.health, openSockets);
    this.metricsToken = options.metricsToken;
    this.backups = new BackupSchedule(core, options);
  }

  /** Leaves word of how the server was started, so that `porch doctor` needs no flags. */
  listeningOn(url: URL): void {
    const { publicUrl, domain, trustProxy = false } = this.options;
    const status = { url: url.origin, publicUrl, domain, trustProxy, backupEveryMs: this.backups.everyMs };
    writeStatus(this.core.dataDir, "serving", status);
  }

  stop(): Promise<void> {
    return this.backups.stop();
  }
}

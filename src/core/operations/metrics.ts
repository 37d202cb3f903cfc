import { and, count, eq, inArray } from "drizzle-orm";
import { version } from "../../../package.json";
import { databaseFile, freeBytes } from "../../store/folder";
import { organizations } from "../../store/schema/accounts";
import { conversations } from "../../store/schema/conversations";
import { mailboxes } from "../../store/schema/mail";
import { readStatus } from "../../store/status-files";
import type { Core } from "../core";
import type { MailboxRow } from "../mailboxes/find";
import type { Health } from "./health";

/** A name, what it means, and its value: one, or one for each set of labels. Names ending in `_total` are counters. */
type Metric = [name: string, help: string, value: number | Record<string, number>];

/** All but the count of messages is read when asked for, so sending pays for one addition. */
export class Metrics {
  private messages = 0;

  constructor(
    private readonly core: Core,
    private readonly health: Health,
    private readonly openSockets: () => number,
  ) {
    core.notices.listen(({ event }) => {
      if (event.type === "message:new") this.messages++;
    });
  }

  /** In Prometheus's text format. */
  async render(): Promise<string> {
    return [...(await this.ofPorch()), ...ofProcess()].map(format).join("");
  }

  private async ofPorch(): Promise<Metric[]> {
    const { dataDir, log, writer } = this.core;
    const ailment = await this.health.check();
    const backup = readStatus(dataDir, "last-backup");
    const backupFailed = readStatus(dataDir, "last-scheduled-backup")?.failed;
    const open = { 'status="pending"': this.countOf("pending"), 'status="active"': this.countOf("active") };
    return [
      ["porch_build_info", "The running version", { [`version="${version}"`]: 1 }],
      ["porch_healthy", "1 while writes can be stored", ailment ? 0 : 1],
      ["porch_sockets", "Open WebSockets", this.openSockets()],
      ["porch_conversations", "Open conversations", open],
      ["porch_messages_total", "Messages and notes stored", this.messages],
      ["porch_writes_total", "Writes that were part of a commit", writer.stats.writes],
      ["porch_commits_total", "Transactions committed", writer.stats.commits],
      ["porch_commit_failures_total", "Transactions that the disk refused", writer.stats.failures],
      ["porch_commit_seconds_total", "Time spent in transactions", writer.stats.seconds],
      ["porch_errors_total", "Errors logged", log.errorCount()],
      ["porch_database_bytes", "The size of porch.db", Bun.file(databaseFile(dataDir)).size],
      ["porch_disk_free_bytes", "Room left on the data folder's disk", freeBytes(dataDir)],
      ["porch_last_backup_timestamp_seconds", "0 before the first backup", backup ? Date.parse(backup.at) / 1000 : 0],
      ["porch_backup_failing", "1 if the latest scheduled backup failed", backupFailed ? 1 : 0],
      ...this.ofMailboxes(),
    ];
  }

  private ofMailboxes(): Metric[] {
    const all = this.core.db.select().from(mailboxes).all();
    const each = (value: (mailbox: MailboxRow) => number): Record<string, number> =>
      Object.fromEntries(all.map((mailbox) => [`mailbox="${mailbox.id}"`, value(mailbox)]));
    if (all.length === 0) return [];
    return [
      [
        "porch_mailbox_last_fetch_timestamp_seconds",
        "0 before the first",
        each(({ lastFetchAt }) => (lastFetchAt ? Date.parse(lastFetchAt) / 1000 : 0)),
      ],
      [
        "porch_mailbox_failing",
        "1 while its mail cannot be fetched",
        each(({ failingSince }) => (failingSince ? 1 : 0)),
      ],
    ];
  }

  private countOf(status: "pending" | "active"): number {
    const { db } = this.core;
    // Naming every organization lets SQLite use the queue's index.
    const everyOrganization = inArray(
      conversations.organizationId,
      db.select({ id: organizations.id }).from(organizations),
    );
    const found = db
      .select({ count: count() })
      .from(conversations)
      .where(and(everyOrganization, eq(conversations.status, status)));
    return found.get()?.count ?? 0;
  }
}

function ofProcess(): Metric[] {
  const { user, system } = process.cpuUsage();
  return [
    ["process_cpu_seconds_total", "Processor time used", (user + system) / 1e6],
    ["process_resident_memory_bytes", "Memory in use", process.memoryUsage.rss()],
    ["process_start_time_seconds", "When the process started", Math.round(performance.timeOrigin / 1000)],
  ];
}

function format([name, help, value]: Metric): string {
  const samples =
    typeof value === "number"
      ? [`${name} ${value}`]
      : Object.entries(value).map(([labels, each]) => `${name}{${labels}} ${each}`);
  const type = name.endsWith("_total") ? "counter" : "gauge";
  return [`# HELP ${name} ${help}`, `# TYPE ${name} ${type}`, ...samples, ""].join("\n");
}

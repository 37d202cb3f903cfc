import { and, eq, sql } from "drizzle-orm";
import type { Staff } from "../../core/actor";
import { commandLineAdmin } from "../../core/actor";
import type { Core } from "../../core/core";
import type { GuardOptions } from "../../core/notifications/outbox/guard";
import { Refusal } from "../../core/refusal";
import { prepared } from "../../store/database";
import { importedRecords } from "../../store/schema/imports";
import type { Transaction } from "../../store/writer";
import { ChatwootApi, Missing } from "./api";

export type Kind =
  | "staff"
  | "sites"
  | "labels"
  | "cannedReplies"
  | "contacts"
  | "conversations"
  | "messages"
  | "files"
  | "ratings"
  | "articles";

export interface Outcome {
  imported: Record<Kind, number>;
  /** By an earlier run. */
  alreadyThere: Partial<Record<Kind, number>>;
  skipped: { kind: Kind | "records"; reason: string; count: number }[];
}

export interface ImportOptions extends GuardOptions {
  url: string;
  account: number;
  token: string;
  organizationId?: string;
  /** Files are counted and not fetched. */
  dryRun?: boolean;
}

const recordOf = prepared((db) =>
  db
    .select({ id: importedRecords.id })
    .from(importedRecords)
    .where(
      and(
        ...(["source", "kind", "foreignId"] as const).map((name) => eq(importedRecords[name], sql.placeholder(name))),
      ),
    ),
);

/** One run of the import: what it reads from, what it writes with, and what it has counted. */
export class ImportRun {
  readonly outcome: Outcome = {
    imported: {
      staff: 0,
      sites: 0,
      labels: 0,
      cannedReplies: 0,
      contacts: 0,
      conversations: 0,
      messages: 0,
      files: 0,
      ratings: 0,
      articles: 0,
    },
    alreadyThere: {},
    skipped: [],
  };
  readonly api: ChatwootApi;
  readonly admin: Staff;
  /** It sets off no rule, assignment or notification, and its clock shows the time of what is being stored. */
  readonly core: Core;
  private readonly source: string;
  private time: number | undefined;

  constructor(
    core: Core,
    organizationId: string,
    readonly options: ImportOptions,
  ) {
    this.api = new ChatwootApi(options.url, options.account, options.token, () =>
      this.skip("records", "It has no id."),
    );
    this.admin = commandLineAdmin(organizationId);
    this.source = Bun.SHA256.hash(`${this.api.url.host} ${options.account} ${organizationId}`, "base64url").slice(
      0,
      12,
    );
    const clock = { now: (): number => this.time ?? core.clock.now() };
    this.core = { ...core, clock, isImporting: true, hooks: { ...core.hooks, messagePosted() {} } };
  }

  at<Result>(time: number | undefined, work: () => Result): Result {
    this.time = time;
    try {
      return work();
    } finally {
      this.time = undefined;
    }
  }

  /** What a record of Chatwoot's became. */
  idOf(kind: Kind | "finished", foreignId: number | string | undefined): string | undefined {
    return recordOf(this.core.db).get({ source: this.source, kind, foreignId: String(foreignId) })?.id;
  }

  /** Whether it still has to come. If not, it is counted as already there. */
  isNew(kind: Kind, foreignId: number | string): boolean {
    if (this.idOf(kind, foreignId) === undefined) return true;
    this.outcome.alreadyThere[kind] = (this.outcome.alreadyThere[kind] ?? 0) + 1;
    return false;
  }

  /** In the write that stores it, so that a kill leaves both or neither. */
  remember(tx: Transaction, kind: Kind | "finished", foreignId: number | string, id: string, isCounted = true): string {
    const { source, kind: kindColumn, foreignId: foreignColumn } = importedRecords;
    tx.db
      .insert(importedRecords)
      .values({ source: this.source, kind, foreignId: String(foreignId), id })
      .onConflictDoUpdate({ target: [source, kindColumn, foreignColumn], set: { id } })
      .run();
    if (kind !== "finished" && isCounted) tx.afterCommit(() => this.outcome.imported[kind]++);
    return id;
  }

  skip(kind: Kind | "records", reason: string): void {
    const same = this.outcome.skipped.find((each) => each.kind === kind && each.reason === reason);
    if (same) same.count++;
    else this.outcome.skipped.push({ kind, reason, count: 1 });
  }

  /** What Porch refuses, or Chatwoot lacks, is counted with the reason, and the rest goes on. */
  async attempt(kind: Kind, work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof Missing)) throw error;
      this.skip(kind, error.message);
    }
  }
}

export function shortened(text: string | undefined, length: number): string | undefined {
  return text && [...text].slice(0, length).join("");
}

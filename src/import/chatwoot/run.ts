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
import type { ForeignInbox } from "./shapes";

// With these the report stays small, however much is left out.
const EXAMPLES = 5;
const REASONS = 100;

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

/** Some things are only ever left out, and so have no count of those that came. */
type SkippedKind = Kind | "records" | "emailDetails" | "buttons";

export interface Outcome {
  imported: Record<Kind, number>;
  /** By an earlier run. */
  alreadyThere: Partial<Record<Kind, number>>;
  /** `examples` names the first few, by their names or ids in Chatwoot. */
  skipped: { kind: SkippedKind; reason: string; count: number; examples: string[] }[];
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
  readonly inboxes = new Map<number | undefined, ForeignInbox>();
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
    this.api = new ChatwootApi(options.url, options.account, options.token, (path) =>
      this.skip("records", "It has no id.", path),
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

  skip(kind: SkippedKind, cause: string, name: string | number): void {
    const { skipped } = this.outcome;
    const entryFor = (reason: string) => skipped.find((each) => each.kind === kind && each.reason === reason);
    // A reason can hold an address, and so be new for every record.
    const reason = skipped.length < REASONS || entryFor(cause) ? cause : "For other reasons.";
    const entry = entryFor(reason) ?? { kind, reason, count: 0, examples: [] };
    if (entry.count++ === 0) skipped.push(entry);
    // Strangers chose some of these names, and they go to a terminal.
    if (entry.examples.length < EXAMPLES)
      entry.examples.push(shortened(`${name}`, 200)?.replace(/\p{Cc}/gu, " ") ?? "");
  }

  /** What Porch refuses, or Chatwoot lacks, is counted with the reason, and the rest goes on. */
  async attempt(kind: Kind, name: string | number, work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof Missing)) throw error;
      this.skip(kind, error.message, name);
    }
  }
}

export function shortened(text: string | undefined, length: number): string | undefined {
  return text && [...text].slice(0, length).join("");
}

import type { Database } from "bun:sqlite";
import { isNull } from "drizzle-orm";
import { Signal } from "../../protocol/signal";
import type { Db } from "../../store/database";
import { apiKeys, applications } from "../../store/schema/accounts";
import type { Transaction } from "../../store/writer";
import { Recent } from "../recent";
import { hashSecret } from "../secrets";

export type ApiKey = typeof apiKeys.$inferSelect;
export type Application = typeof applications.$inferSelect & { keys: ApiKey[] };

const VISITORS_KEPT = 2000;

/** Applications, their keys and recent visitors, kept in memory because every visitor's request needs them. */
export class Directory {
  /** Who may do what has changed, so open sockets must be checked again. */
  readonly changed = new Signal();
  /** Carries the id of a visitor who has given a new name. */
  readonly renamed = new Signal<string>();
  /** By visitor id. Only a shortcut: a visitor who is not here may still exist. */
  readonly visitors = new Recent<{ applicationId: string; name: string | null; secretHash: string | null }>(
    VISITORS_KEPT,
  );
  private loaded: Map<string, Application> | undefined;
  private readonly keysInUse = new Map<string, ApiKey>();
  private dataVersion: unknown;

  constructor(
    private readonly db: Db,
    private readonly sqlite: Database,
  ) {
    this.dataVersion = this.readDataVersion();
    this.renamed.listen((id) => this.visitors.delete(id));
  }

  applications(): Map<string, Application> {
    this.loaded ??= this.load();
    return this.loaded;
  }

  application(id: string): Application | undefined {
    return this.applications().get(id) ?? (this.noticeOtherWriters() ? this.applications().get(id) : undefined);
  }

  key(application: Application, secret: string): ApiKey | undefined {
    const known = this.keysInUse.get(secret);
    if (known) return known.applicationId === application.id ? known : undefined;
    const hash = hashSecret(secret);
    const key = application.keys.find((each) => each.hash === hash);
    if (key) this.keysInUse.set(secret, key);
    return key;
  }

  /** Call it in every write that changes an application or key, or ends or alters someone's access. */
  refreshAfter(tx: Transaction): void {
    tx.afterCommit(() => this.refresh());
  }

  /** Picks up what a command has written beside the server, and says whether there was anything. */
  noticeOtherWriters(): boolean {
    const version = this.readDataVersion();
    if (version === this.dataVersion) return false;
    this.dataVersion = version;
    this.refresh();
    return true;
  }

  private refresh(): void {
    this.loaded = undefined;
    this.keysInUse.clear();
    this.visitors.clear();
    this.changed.emit();
  }

  private readDataVersion(): unknown {
    return this.sqlite.query("PRAGMA data_version").values()[0]?.[0];
  }

  private load(): Map<string, Application> {
    const rows = this.db.select().from(applications).where(isNull(applications.deletedAt)).all();
    const keys = Map.groupBy(this.db.select().from(apiKeys).all(), (key) => key.applicationId);
    return new Map(rows.map((row) => [row.id, { ...row, keys: keys.get(row.id) ?? [] }]));
  }
}

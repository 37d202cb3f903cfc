import type { Database } from "bun:sqlite";
import { isNull } from "drizzle-orm";
import { Signal } from "../../protocol/signal";
import type { Db } from "../../store/database";
import { apiKeys, applications } from "../../store/schema/accounts";
import type { visitors } from "../../store/schema/visitors";
import type { Transaction } from "../../store/writer";
import { Recent } from "../recent";
import { hashSecret } from "../secrets";

export type ApiKey = typeof apiKeys.$inferSelect;
export type Application = typeof applications.$inferSelect & { keys: ApiKey[] };

export type KnownVisitor = Pick<typeof visitors.$inferSelect, "applicationId" | "name" | "secretHash" | "signedId"> & {
  blocked: boolean | null;
};

const VISITORS_KEPT = 2000;

/** Applications, their keys and recent visitors, kept in memory because every visitor's request needs them. */
export class Directory {
  /** Who may do what has changed, so open sockets must be checked again. */
  readonly changed = new Signal();
  /** Carries the id of a visitor whose name, signed id or contact has changed. */
  readonly identified = new Signal<string>();
  /** By visitor id. Only a shortcut: a visitor who is not here may still exist. */
  readonly visitors = new Recent<KnownVisitor>(VISITORS_KEPT);
  private loaded: Map<string, Application> | undefined;
  private readonly settings = new Map<string, unknown>();
  private readonly keysInUse = new Map<string, ApiKey>();
  private dataVersion: unknown;

  constructor(
    private readonly db: Db,
    private readonly sqlite: Database,
  ) {
    this.dataVersion = this.readDataVersion();
    this.identified.listen((id) => this.visitors.delete(id));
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

  /** Keeps a setting that the send path needs. A write that changes it calls `refreshAfter`. */
  kept<Value>(key: string, load: () => Value): Value {
    return this.settings.getOrInsertComputed(key, load) as Value;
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
    this.settings.clear();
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

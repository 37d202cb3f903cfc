import type { Database } from "bun:sqlite";
import { isNull } from "drizzle-orm";
import { Signal } from "../../protocol/signal";
import type { Db } from "../../store/database";
import { apiKeys, applications } from "../../store/schema/accounts";
import { addressBlocks } from "../../store/schema/contacts";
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
  private blocks: Map<string, string> | undefined;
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

  /** When each blocked network address is let in again, by its hash. */
  addressBlocks(): Map<string, string> {
    this.blocks ??= new Map(
      this.db
        .select()
        .from(addressBlocks)
        .all()
        .map(({ addressHash, until }) => [addressHash, until]),
    );
    return this.blocks;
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
    this.blocks = undefined;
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

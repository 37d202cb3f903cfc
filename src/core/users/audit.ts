import { and, desc, eq, inArray, lt } from "drizzle-orm";
import type { AuditPage } from "../../protocol/staff";
import { auditEntries } from "../../store/schema/accounts";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { requireAdmin } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { findUser } from "./users";

const KEPT_MS = 2 * 365 * 86_400_000;

type NewAuditEntry = Omit<typeof auditEntries.$inferInsert, "seq" | "createdAt">;

export function recordAudit(core: Core, tx: Transaction, entry: NewAuditEntry): void {
  // Each new entry takes up to two old ones away, so nothing has to sweep.
  const oldest = core.db.select({ seq: auditEntries.seq }).from(auditEntries).orderBy(auditEntries.seq).limit(2);
  const isOld = lt(auditEntries.createdAt, new Date(core.clock.now() - KEPT_MS).toISOString());
  tx.db
    .delete(auditEntries)
    .where(and(inArray(auditEntries.seq, oldest), isOld))
    .run();
  tx.db
    .insert(auditEntries)
    .values({ ...entry, createdAt: timestamp(core.clock) })
    .run();
}

/** For what a command has done to a staff member. */
export function auditCommand(core: Core, action: string, targetId: string): Promise<void> {
  return core.writer.commit((tx) =>
    recordAudit(core, tx, { action, targetId, organizationId: findUser(core, targetId)?.organizationId ?? "" }),
  );
}

/** Newest first. */
export function readAudit(core: Core, admin: Staff, { limit, cursor }: { limit: number; cursor?: number }): AuditPage {
  requireAdmin(admin);
  const rows = core.db
    .select()
    .from(auditEntries)
    .where(
      and(
        eq(auditEntries.organizationId, admin.organizationId),
        cursor === undefined ? undefined : lt(auditEntries.seq, cursor),
      ),
    )
    .orderBy(desc(auditEntries.seq))
    .limit(limit + 1)
    .all();
  const nameOf = (id: string | null): string | null => findUser(core, id ?? "")?.name ?? null;
  return {
    entries: rows.slice(0, limit).map(({ seq, organizationId, ...entry }) => ({
      ...entry,
      userName: nameOf(entry.userId),
      targetName: nameOf(entry.targetId),
    })),
    cursor: rows.length > limit ? (rows[limit - 1]?.seq ?? null) : null,
  };
}

import { and, eq } from "drizzle-orm";
import type { ApiKeySummary, KeyMode } from "../../protocol/applications";
import { apiKeys } from "../../store/schema/accounts";
import type { Transaction } from "../../store/writer";
import { requireAdmin, type Staff } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { hashSecret, randomSecret } from "../secrets";
import { findApplication } from "./find";

/** The secret is never shown again. */
interface CreatedKey {
  key: ApiKeySummary;
  secret: string;
}

export function listApiKeys(core: Core, staff: Staff, applicationId: string): ApiKeySummary[] {
  requireAdmin(staff);
  const { keys } = findApplication(core, staff, applicationId);
  return keys.map(({ id, mode, hint, createdAt }) => ({ id, mode, hint, createdAt }));
}

export function createApiKey(core: Core, staff: Staff, applicationId: string, mode: KeyMode): Promise<CreatedKey> {
  requireAdmin(staff);
  return core.writer.commit((tx) => insertApiKey(core, tx, findApplication(core, staff, applicationId).id, mode));
}

/** Also cuts the sockets that were opened with it. */
export function revokeApiKey(core: Core, staff: Staff, applicationId: string, id: string): Promise<void> {
  requireAdmin(staff);
  return core.writer.commit((tx) => {
    const key = and(eq(apiKeys.id, id), eq(apiKeys.applicationId, findApplication(core, staff, applicationId).id));
    if (!tx.db.delete(apiKeys).where(key).returning().get()) throw new Refusal("not_found", `Key ${id} was not found.`);
    core.directory.refreshAfter(tx);
  });
}

export function insertApiKey(core: Core, tx: Transaction, applicationId: string, mode: KeyMode): CreatedKey {
  const secret = `dk_${mode}_${randomSecret(32)}`;
  const key = { id: crypto.randomUUID(), mode, hint: secret.slice(-4), createdAt: timestamp(core.clock) };
  tx.db
    .insert(apiKeys)
    .values({ ...key, applicationId, hash: hashSecret(secret) })
    .run();
  core.directory.refreshAfter(tx);
  return { key, secret };
}

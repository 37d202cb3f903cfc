import { eq } from "drizzle-orm";
import { secrets } from "../../store/schema/accounts";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { readSecret } from "../secrets";
import { firstOrganizationId } from "./organizations";

/** What can be set both by flags and in Settings. Each group is taken whole from one or the other. */
export interface ServerSettings {
  email: { smtpUrl: string; mailFrom: string };
  assistant: { aiBaseUrl: string; aiModel: string; aiApiKey?: string; aiEmbeddingModel?: string };
}

/** They are kept among the secrets, since each holds one. */
export function storedSettings<Name extends keyof ServerSettings>(
  core: Core,
  name: Name,
): ServerSettings[Name] | undefined {
  return core.directory.kept(
    `settings:${name}`,
    () => JSON.parse(readSecret(core, `settings:${name}`) ?? "null") ?? undefined,
  );
}

/** Null removes them. */
export function storeSettings<Name extends keyof ServerSettings>(
  core: Core,
  tx: Transaction,
  name: Name,
  settings: ServerSettings[Name] | null,
): void {
  tx.db
    .delete(secrets)
    .where(eq(secrets.name, `settings:${name}`))
    .run();
  if (settings)
    tx.db
      .insert(secrets)
      .values({ name: `settings:${name}`, value: JSON.stringify(settings) })
      .run();
  core.directory.refreshAfter(tx);
}

/** An admin of the install's first organization. */
export function runsServer(core: Core, staff: Staff): boolean {
  return staff.role === "admin" && staff.organizationId === firstOrganizationId(core);
}

export function requireRunsServer(core: Core, staff: Staff): void {
  if (!runsServer(core, staff))
    throw new Refusal("forbidden", "Only an admin of this server's first organization can do this.");
}

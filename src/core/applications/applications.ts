import { and, eq, isNotNull } from "drizzle-orm";
import type { ApplicationChange, ApplicationSummary, KeyMode } from "../../protocol/applications";
import { apiKeys, applications } from "../../store/schema/accounts";
import { visitors } from "../../store/schema/visitors";
import type { Transaction } from "../../store/writer";
import { requireAdmin, type Staff } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { chooseOrganization } from "../organizations/organizations";
import { randomSecret } from "../secrets";
import { insertApiKey } from "./api-keys";
import type { Application } from "./directory";
import { findApplication } from "./find";
import { normalizeOrigin } from "./origins";

export interface NewApplication {
  organizationId?: string;
  name: string;
  origins: string[];
  sdkCompat?: boolean;
  keyMode?: KeyMode;
}

/** The first key is never shown again. */
interface CreatedApplication {
  appId: string;
  apiKey: string;
}

export async function createApplication(core: Core, input: NewApplication): Promise<CreatedApplication> {
  const origins = normalizeOrigins(input.origins);
  return core.writer.commit((tx) => {
    const appId = crypto.randomUUID();
    tx.db
      .insert(applications)
      .values({
        id: appId,
        organizationId: chooseOrganization(core, tx, input.organizationId),
        name: input.name,
        origins,
        sdkCompat: input.sdkCompat ?? false,
        identitySecret: randomSecret(),
        createdAt: timestamp(core.clock),
      })
      .run();
    return { appId, apiKey: insertApiKey(core, tx, appId, input.keyMode ?? "live").secret };
  });
}

export function addApplication(core: Core, staff: Staff, input: NewApplication): Promise<CreatedApplication> {
  requireAdmin(staff);
  return createApplication(core, { ...input, organizationId: staff.organizationId });
}

export function listApplications(core: Core, staff: Staff): Application[] {
  core.directory.noticeOtherWriters();
  return [...core.directory.applications().values()].filter((each) => each.organizationId === staff.organizationId);
}

export function changeApplication(core: Core, staff: Staff, id: string, change: ApplicationChange): Promise<void> {
  requireAdmin(staff);
  const origins = change.origins && normalizeOrigins(change.origins);
  return core.writer.commit((tx) => {
    findApplication(core, staff, id);
    if (Object.keys(change).length > 0) update(core, tx, id, { ...change, origins });
  });
}

export function identitySecretOf(core: Core, staff: Staff, id: string): string {
  requireAdmin(staff);
  return findApplication(core, staff, id).identitySecret;
}

export function rotateIdentitySecret(core: Core, staff: Staff, id: string): Promise<string> {
  requireAdmin(staff);
  const identitySecret = randomSecret();
  return core.writer.commit((tx) => {
    update(core, tx, findApplication(core, staff, id).id, { identitySecret });
    // The old secret may have leaked, so what it signed opens no more history.
    tx.db
      .update(visitors)
      .set({ signedId: null })
      .where(and(eq(visitors.applicationId, id), isNotNull(visitors.signedId)))
      .run();
    return identitySecret;
  });
}

/** Shuts its visitors out. Its conversations are kept, and resolved, since no reply could reach anyone. */
export async function deleteApplication(core: Core, staff: Staff, id: string): Promise<void> {
  requireAdmin(staff);
  await core.writer.commit((tx) => {
    update(core, tx, findApplication(core, staff, id).id, { deletedAt: timestamp(core.clock) });
    tx.db.delete(apiKeys).where(eq(apiKeys.applicationId, id)).run();
  });
  await core.hooks.applicationDeleted(core, staff, id);
}

export function presentApplication(application: Application): ApplicationSummary {
  const { id, name, origins, sdkCompat, sharedHistory, logoId, createdAt } = application;
  return { id, name, origins, sdkCompat, sharedHistory, logoId, createdAt };
}

function normalizeOrigins(origins: string[]): string[] {
  return [...new Set(origins.map(normalizeOrigin))];
}

function update(core: Core, tx: Transaction, id: string, fields: Partial<typeof applications.$inferInsert>): void {
  tx.db.update(applications).set(fields).where(eq(applications.id, id)).run();
  core.directory.refreshAfter(tx);
}

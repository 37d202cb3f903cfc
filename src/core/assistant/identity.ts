import { and, eq } from "drizzle-orm";
import { users } from "../../store/schema/accounts";
import type { Transaction } from "../../store/writer";
import type { Staff, Visitor } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { availabilityOf } from "../hours/availability";
import { answersVisitors } from "./guidance";

/** The user that an organization's assistant writes as, made on first use. It has no way to sign in. */
export function ensureAssistant(core: Core, tx: Transaction, organizationId: string): Staff {
  const isAssistant = and(eq(users.organizationId, organizationId), eq(users.role, "assistant"));
  const createdAt = timestamp(core.clock);
  const { id, name } =
    core.db.select().from(users).where(isAssistant).get() ??
    tx.db
      .insert(users)
      .values({ id: crypto.randomUUID(), organizationId, name: "Assistant", role: "assistant", createdAt })
      .returning()
      .get();
  return { kind: "staff", id, name, organizationId, role: "assistant", credentialId: null };
}

export function assistantOf(core: Core, organizationId: string): Promise<Staff> {
  return core.writer.commit((tx) => ensureAssistant(core, tx, organizationId));
}

/** Its id, if it is to have this visitor's new conversation. */
export function assistantOnDuty(
  core: Core,
  tx: Transaction,
  { applicationId, organizationId }: Visitor,
): string | null {
  const when = answersVisitors(core, applicationId);
  if (when === "never" || !core.hasModel() || (when === "away" && availabilityOf(core, applicationId).online))
    return null;
  return ensureAssistant(core, tx, organizationId).id;
}

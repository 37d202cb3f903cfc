import { eq } from "drizzle-orm";
import type { Guidance } from "../../protocol/assistant";
import { assistantGuidance } from "../../store/schema/assistant";
import { requireAdmin, type Staff } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";

export function readGuidance(core: Core, staff: Staff, applicationId: string): Guidance {
  if (core.directory.application(applicationId)?.organizationId !== staff.organizationId) {
    throw new Refusal("not_found", `Application ${applicationId} was not found.`);
  }
  const saved = core.db
    .select({ instructions: assistantGuidance.instructions, facts: assistantGuidance.facts })
    .from(assistantGuidance)
    .where(eq(assistantGuidance.applicationId, applicationId))
    .get();
  return saved ?? { instructions: "", facts: "" };
}

/** What is left out stays as it is. */
export function saveGuidance(
  core: Core,
  staff: Staff,
  applicationId: string,
  edit: Partial<Guidance>,
): Promise<Guidance> {
  return core.writer.commit((tx) => {
    const guidance = { ...readGuidance(core, staff, applicationId), ...edit };
    requireAdmin(staff);
    tx.db
      .insert(assistantGuidance)
      .values({ applicationId, ...guidance })
      .onConflictDoUpdate({ target: assistantGuidance.applicationId, set: guidance })
      .run();
    return guidance;
  });
}

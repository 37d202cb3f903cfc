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
  return loadGuidance(core, applicationId);
}

export function loadGuidance(core: Core, applicationId: string): Guidance {
  const { instructions, facts, answersVisitors } = assistantGuidance;
  const saved = core.db
    .select({ instructions, facts, answersVisitors })
    .from(assistantGuidance)
    .where(eq(assistantGuidance.applicationId, applicationId))
    .get();
  return saved ?? { instructions: "", facts: "", answersVisitors: "never" };
}

/** From memory, since every new conversation asks. */
export function answersVisitors(core: Core, applicationId: string): Guidance["answersVisitors"] {
  return core.directory.kept(`answers ${applicationId}`, () => loadGuidance(core, applicationId).answersVisitors);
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
    core.directory.refreshAfter(tx);
    return guidance;
  });
}

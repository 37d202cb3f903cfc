import { and, eq, inArray, sql } from "drizzle-orm";
import type { AvailabilityChange, OfficeHours } from "../../protocol/hours";
import { prepared } from "../../store/database";
import { conversations } from "../../store/schema/conversations";
import { availabilitySettings } from "../../store/schema/hours";
import { requireAdmin, type Staff } from "../actor";
import { findApplication } from "../applications/find";
import type { Core } from "../core";

export interface AvailabilitySettings {
  officeHours: OfficeHours | null;
  autoAssign: boolean;
  replyTarget?: number;
}

const settingsOf = prepared((db) =>
  db
    .select({
      officeHours: availabilitySettings.officeHours,
      autoAssign: availabilitySettings.autoAssign,
      replyTarget: availabilitySettings.replyTarget,
    })
    .from(availabilitySettings)
    .where(eq(availabilitySettings.applicationId, sql.placeholder("applicationId"))),
);

export function loadSettings(core: Core, applicationId: string): AvailabilitySettings {
  const saved = settingsOf(core.db).get({ applicationId });
  return saved ? { ...saved, replyTarget: saved.replyTarget ?? undefined } : { officeHours: null, autoAssign: false };
}

/** As `loadSettings`, from memory. */
export function keptSettings(core: Core, applicationId: string): AvailabilitySettings {
  return core.directory.kept(applicationId, () => loadSettings(core, applicationId));
}

export function findSettings(core: Core, staff: Staff, applicationId: string): AvailabilitySettings {
  return loadSettings(core, findApplication(core, staff, applicationId).id);
}

export function changeSettings(
  core: Core,
  staff: Staff,
  applicationId: string,
  change: AvailabilityChange,
): Promise<void> {
  return core.writer.commit((tx) => {
    const settings = { ...findSettings(core, staff, applicationId), ...change };
    requireAdmin(staff);
    tx.db
      .insert(availabilitySettings)
      .values({ applicationId, ...settings })
      .onConflictDoUpdate({ target: availabilitySettings.applicationId, set: settings })
      .run();
    if (!settings.replyTarget) {
      const isOpen = and(
        eq(conversations.organizationId, staff.organizationId),
        inArray(conversations.status, ["pending", "active"]),
      );
      tx.db
        .update(conversations)
        .set({ dueAt: null })
        .where(and(isOpen, eq(conversations.applicationId, applicationId)))
        .run();
    }
    core.directory.refreshAfter(tx);
  });
}

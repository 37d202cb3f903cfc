import { eq, sql } from "drizzle-orm";
import type { AvailabilityChange, OfficeHours } from "../../protocol/hours";
import { prepared } from "../../store/database";
import { availabilitySettings } from "../../store/schema/hours";
import { requireAdmin, type Staff } from "../actor";
import { findApplication } from "../applications/find";
import type { Core } from "../core";

export interface AvailabilitySettings {
  officeHours: OfficeHours | null;
  autoAssign: boolean;
}

const settingsOf = prepared((db) =>
  db
    .select({ officeHours: availabilitySettings.officeHours, autoAssign: availabilitySettings.autoAssign })
    .from(availabilitySettings)
    .where(eq(availabilitySettings.applicationId, sql.placeholder("applicationId"))),
);

export function loadSettings(core: Core, applicationId: string): AvailabilitySettings {
  return settingsOf(core.db).get({ applicationId }) ?? { officeHours: null, autoAssign: false };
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
  });
}

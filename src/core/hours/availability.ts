import type { Availability } from "../../protocol/hours";
import type { Core } from "../core";
import { nextOpening } from "./schedule";
import { loadSettings } from "./settings";
import { onlineStaffIds } from "./staff-status";

/** What visitors are told. An inbox left open overnight does not count, and neither does an open but empty office. */
export function availabilityOf(core: Core, applicationId: string): Availability {
  const opening = nextOpening(loadSettings(core, applicationId).officeHours, core.clock.now());
  if (opening !== null) return { online: false, opensAt: new Date(opening).toISOString() };
  const application = core.directory.application(applicationId);
  const online = application !== undefined && onlineStaffIds(core, application.organizationId).length > 0;
  return { online, opensAt: null };
}

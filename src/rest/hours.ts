import * as z from "zod";
import type { Staff } from "../core/actor";
import type { Core } from "../core/core";
import { availabilityOf } from "../core/hours/availability";
import { changeSettings, findSettings } from "../core/hours/settings";
import { setAway, staffStatuses } from "../core/hours/staff-status";
import { success } from "../protocol/fields";
import {
  type ApplicationAvailability,
  applicationAvailability,
  availability,
  availabilityChange,
  staffStatus,
} from "../protocol/hours";
import { rest } from "./plugin";

function present(core: Core, staff: Staff, applicationId: string): { availability: ApplicationAvailability } {
  return { availability: { ...findSettings(core, staff, applicationId), ...availabilityOf(core, applicationId) } };
}

export const hoursRoutes = rest("Availability")
  .get("/availability", ({ core, actor }) => ({ availability: availabilityOf(core, actor.applicationId) }), {
    visitorOnly: true,
    response: z.object({ availability }),
    detail: { summary: "Learn whether someone is there to answer, or when the office opens" },
  })
  .get("/applications/:id/availability", ({ core, actor, params }) => present(core, actor, params.id), {
    staffOnly: true,
    response: z.object({ availability: applicationAvailability }),
    detail: { summary: "Read an application's office hours and assignment, and what its visitors are told now" },
  })
  .patch(
    "/applications/:id/availability",
    async ({ core, actor, params, body }) => {
      await changeSettings(core, actor, params.id, body);
      return present(core, actor, params.id);
    },
    {
      staffOnly: true,
      body: availabilityChange,
      response: z.object({ availability: applicationAvailability }),
      detail: {
        summary: "Set an application's office hours or assignment",
        description: "For admins. `officeHours` is replaced whole.",
      },
    },
  )
  .get("/presence", ({ core, actor }) => ({ staff: staffStatuses(core, actor.organizationId) }), {
    staffOnly: true,
    response: z.object({ staff: z.array(staffStatus) }),
    detail: { summary: "List which staff are online" },
  })
  .put("/presence", async ({ core, actor, body }) => ({ status: await setAway(core, actor, body.away) }), {
    staffOnly: true,
    body: z.object({ away: z.boolean() }),
    response: z.object({ status: staffStatus }),
    detail: { summary: "Set yourself away, or back" },
  })
  .post(
    "/presence/heartbeat",
    ({ core, actor, body }) => {
      core.presence.see(actor.id, body.looking);
      return { success: true as const };
    },
    {
      staffOnly: true,
      body: z.object({ looking: z.boolean().default(true) }),
      response: success,
      detail: { summary: "Count as present for 30 seconds, without a socket" },
    },
  );

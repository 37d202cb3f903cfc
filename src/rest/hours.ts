import * as z from "zod";
import type { Staff } from "../core/actor";
import type { Core } from "../core/core";
import { availabilityOf } from "../core/hours/availability";
import { changeSettings, findSettings } from "../core/hours/settings";
import { setAway, staffStatuses } from "../core/hours/staff-status";
import { staffOnly, visitorOnly } from "../http/access";
import { type Route, route } from "../http/route";
import { success } from "../protocol/fields";
import {
  type ApplicationAvailability,
  applicationAvailability,
  availability,
  availabilityChange,
  staffStatus,
} from "../protocol/hours";

function present(core: Core, staff: Staff, applicationId: string): { availability: ApplicationAvailability } {
  return { availability: { ...findSettings(core, staff, applicationId), ...availabilityOf(core, applicationId) } };
}

export const hoursRoutes: Route[] = [
  route({
    method: "GET",
    path: "/availability",
    summary: "Learn whether someone is there to answer, or when the office opens",
    access: visitorOnly,
    response: z.object({ availability }),
    handle: ({ core, actor }) => ({ availability: availabilityOf(core, actor.applicationId) }),
  }),
  route({
    method: "GET",
    path: "/applications/:id/availability",
    summary: "Read an application's office hours and assignment, and what its visitors are told now",
    access: staffOnly,
    response: z.object({ availability: applicationAvailability }),
    handle: ({ core, actor, params }) => present(core, actor, params.id),
  }),
  route({
    method: "PATCH",
    path: "/applications/:id/availability",
    summary: "Set an application's office hours or assignment",
    description: "For admins. `officeHours` is replaced whole.",
    access: staffOnly,
    body: availabilityChange,
    response: z.object({ availability: applicationAvailability }),
    async handle({ core, actor, params, body }) {
      await changeSettings(core, actor, params.id, body);
      return present(core, actor, params.id);
    },
  }),
  route({
    method: "GET",
    path: "/presence",
    summary: "List which staff are online",
    access: staffOnly,
    response: z.object({ staff: z.array(staffStatus) }),
    handle: ({ core, actor }) => ({ staff: staffStatuses(core, actor.organizationId) }),
  }),
  route({
    method: "PUT",
    path: "/presence",
    summary: "Set yourself away, or back",
    access: staffOnly,
    body: z.object({ away: z.boolean() }),
    response: z.object({ status: staffStatus }),
    handle: async ({ core, actor, body }) => ({ status: await setAway(core, actor, body.away) }),
  }),
  route({
    method: "POST",
    path: "/presence/heartbeat",
    summary: "Count as present for 30 seconds, without a socket",
    access: staffOnly,
    response: success,
    handle({ core, actor }) {
      core.presence.see(actor.id);
      return { success: true as const };
    },
  }),
];

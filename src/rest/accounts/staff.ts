import * as z from "zod";
import { acceptInvite, createInvite, listInvites, openInvite, revokeInvite } from "../../core/accounts/invites";
import { changeRole, removeStaff } from "../../core/accounts/staff";
import { listStaff, presentUser } from "../../core/accounts/users";
import type { Mail } from "../../core/notifications/mail";
import { anybody, staffOnly } from "../../http/access";
import { type Route, route } from "../../http/route";
import { success } from "../../protocol/fields";
import {
  invite,
  inviteAcceptance,
  linkSecret,
  newInvite,
  openedInvite,
  sentInvite,
  staffRole,
  user,
} from "../../protocol/staff";
import { signingIn } from "./signing-in";

export function staffRoutes(mail: Mail): Route[] {
  return [
    route({
      method: "GET",
      path: "/users",
      summary: "List the organization's staff",
      access: staffOnly,
      response: z.object({ users: z.array(user) }),
      handle: ({ core, actor }) => ({ users: listStaff(core, actor.organizationId).map(presentUser) }),
    }),

    route({
      method: "PATCH",
      path: "/users/:id",
      summary: "Change someone's role (admins)",
      access: staffOnly,
      body: z.object({ role: staffRole }),
      response: z.object({ user }),
      failures: ["conflict"],
      handle: async ({ core, actor, params, body }) => ({ user: await changeRole(core, actor, params.id, body.role) }),
    }),

    route({
      method: "DELETE",
      path: "/users/:id",
      summary: "Remove a staff member (admins)",
      description: "Their conversations go back to the queue, and what they wrote stays. 409 for the last admin.",
      access: staffOnly,
      response: success,
      failures: ["conflict"],
      async handle({ core, actor, params }) {
        await removeStaff(core, actor, params.id);
        return { success: true as const };
      },
    }),

    route({
      method: "GET",
      path: "/invites",
      summary: "List the open invites (admins)",
      access: staffOnly,
      response: z.object({ invites: z.array(invite) }),
      handle: ({ core, actor }) => ({ invites: listInvites(core, actor) }),
    }),

    route({
      method: "POST",
      path: "/invites",
      summary: "Invite someone by link, and by email if the server sends any (admins)",
      access: staffOnly,
      body: newInvite,
      status: 201,
      response: sentInvite,
      failures: ["conflict"],
      handle: ({ core, site, actor, body }) => createInvite(core, mail, actor, { ...body, siteUrl: site.url }),
    }),

    route({
      method: "DELETE",
      path: "/invites/:id",
      summary: "Withdraw an invite (admins)",
      access: staffOnly,
      response: success,
      async handle({ core, actor, params }) {
        await revokeInvite(core, actor, params.id);
        return { success: true as const };
      },
    }),

    route({
      method: "POST",
      path: "/auth/open-invite",
      summary: "See whom an invite is for, without using it up",
      access: anybody,
      body: z.object({ secret: linkSecret }),
      response: openedInvite,
      failures: ["not_found"],
      handle: ({ core, body }) => openInvite(core, body.secret),
    }),

    route({
      method: "POST",
      path: "/auth/accept-invite",
      summary: "Join by an invite, and get a cookie",
      access: anybody,
      body: inviteAcceptance,
      status: 201,
      response: z.object({ user }),
      failures: ["not_found", "conflict", "forbidden"],
      handle: (call) => signingIn(call, (browser) => acceptInvite(call.core, call.body, browser)),
    }),
  ];
}

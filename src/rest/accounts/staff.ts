import * as z from "zod";
import { acceptInvite, createInvite, listInvites, openInvite, revokeInvite } from "../../core/staff/invites";
import { changeRole, removeStaff } from "../../core/staff/staff";
import { listStaff, presentUser } from "../../core/users/users";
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
import { rest } from "../plugin";
import { signingIn } from "./signing-in";

export const staffRoutes = rest("Accounts")
  .get("/users", ({ core, actor }) => ({ users: listStaff(core, actor.organizationId).map(presentUser) }), {
    staffOnly: true,
    response: z.object({ users: z.array(user) }),
    detail: { summary: "List the organization's staff" },
  })
  .patch(
    "/users/:id",
    async ({ core, actor, params, body }) => ({ user: await changeRole(core, actor, params.id, body.role) }),
    {
      staffOnly: true,
      body: z.object({ role: staffRole }),
      response: z.object({ user }),
      failures: ["conflict"],
      detail: { summary: "Change someone's role (admins)" },
    },
  )
  .delete(
    "/users/:id",
    async ({ core, actor, params }) => {
      await removeStaff(core, actor, params.id);
      return { success: true as const };
    },
    {
      staffOnly: true,
      response: success,
      failures: ["conflict"],
      detail: {
        summary: "Remove a staff member (admins)",
        description: "Their conversations go back to the queue, and what they wrote stays. 409 for the last admin.",
      },
    },
  )
  .get("/invites", ({ core, actor }) => ({ invites: listInvites(core, actor) }), {
    staffOnly: true,
    response: z.object({ invites: z.array(invite) }),
    detail: { summary: "List the open invites (admins)" },
  })
  .post(
    "/invites",
    async ({ core, notifications, site, actor, body, status }) =>
      status(201, await createInvite(core, notifications.mail, actor, { ...body, siteUrl: site.url })),
    {
      staffOnly: true,
      body: newInvite,
      response: { 201: sentInvite },
      failures: ["conflict"],
      detail: { summary: "Invite someone by link, and by email if the server sends any (admins)" },
    },
  )
  .delete(
    "/invites/:id",
    async ({ core, actor, params }) => {
      await revokeInvite(core, actor, params.id);
      return { success: true as const };
    },
    { staffOnly: true, response: success, detail: { summary: "Withdraw an invite (admins)" } },
  )
  .post("/auth/open-invite", ({ core, body }) => openInvite(core, body.secret), {
    anybody: true,
    body: z.object({ secret: linkSecret }),
    response: openedInvite,
    failures: ["not_found"],
    detail: { summary: "See whom an invite is for, without using it up" },
  })
  .post(
    "/auth/accept-invite",
    async (call) => call.status(201, await signingIn(call, (browser) => acceptInvite(call.core, call.body, browser))),
    {
      anybody: true,
      body: inviteAcceptance,
      response: { 201: z.object({ user }) },
      failures: ["not_found", "conflict", "forbidden"],
      detail: { summary: "Join by an invite, and get a cookie" },
    },
  );

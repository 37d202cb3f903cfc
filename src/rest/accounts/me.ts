import * as z from "zod";
import { createCredential, endCredential, endOtherSignIns, listCredentials } from "../../core/accounts/credentials";
import { changePassword } from "../../core/accounts/passwords";
import { changeProfile, profileOf } from "../../core/accounts/profile";
import { staffOnly } from "../../http/access";
import { type Route, route } from "../../http/route";
import { id, name, success } from "../../protocol/fields";
import { credential, newPassword, password, profileChange, user } from "../../protocol/staff";

function endingRoute(path: "/me/sign-ins/:id" | "/me/tokens/:id", summary: string): Route {
  return route({
    method: "DELETE",
    path,
    summary,
    access: staffOnly,
    response: success,
    async handle({ core, actor, params }) {
      await endCredential(core, actor, params.id);
      return { success: true as const };
    },
  });
}

export const meRoutes: Route[] = [
  route({
    method: "GET",
    path: "/me",
    summary: "Who I am",
    access: staffOnly,
    response: z.object({ user }),
    handle: ({ core, actor }) => ({ user: profileOf(core, actor) }),
  }),

  route({
    method: "PATCH",
    path: "/me",
    summary: "Change my name or email",
    access: staffOnly,
    body: profileChange,
    response: z.object({ user }),
    failures: ["conflict"],
    handle: async ({ core, actor, body }) => ({ user: await changeProfile(core, actor, body) }),
  }),

  route({
    method: "PUT",
    path: "/me/password",
    summary: "Change my password, and end my other sign-ins",
    access: staffOnly,
    body: z.object({ password, newPassword }),
    response: success,
    async handle({ core, actor, body }) {
      await changePassword(core, actor, body);
      return { success: true as const };
    },
  }),

  route({
    method: "GET",
    path: "/me/sign-ins",
    summary: "List my sign-ins",
    access: staffOnly,
    response: z.object({ signIns: z.array(credential) }),
    handle: ({ core, actor }) => ({ signIns: listCredentials(core, actor, "sign-in") }),
  }),

  route({
    method: "DELETE",
    path: "/me/sign-ins",
    summary: "End all my sign-ins but this one",
    access: staffOnly,
    response: success,
    async handle({ core, actor }) {
      await endOtherSignIns(core, actor);
      return { success: true as const };
    },
  }),

  endingRoute("/me/sign-ins/:id", "End one of my sign-ins, and cut its sockets"),

  route({
    method: "GET",
    path: "/me/tokens",
    summary: "List my personal tokens",
    access: staffOnly,
    response: z.object({ tokens: z.array(credential) }),
    handle: ({ core, actor }) => ({ tokens: listCredentials(core, actor, "token") }),
  }),

  route({
    method: "POST",
    path: "/me/tokens",
    summary: "Make a personal token",
    access: staffOnly,
    body: z.object({ name }),
    status: 201,
    response: z.object({ id, secret: z.string().describe("Never shown again.") }),
    handle: ({ core, actor, body }) => createCredential(core, { userId: actor.id, kind: "token", name: body.name }),
  }),

  endingRoute("/me/tokens/:id", "Revoke one of my tokens, and cut its sockets"),
];

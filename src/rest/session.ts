import * as z from "zod";
import { endCredential } from "../core/accounts/credentials";
import { signIn } from "../core/accounts/sign-in";
import { findColleague, listStaff, presentUser } from "../core/accounts/users";
import { anybody, staffOnly } from "../http/access";
import { type Route, route } from "../http/route";
import { requireSameSite, setSignInCookie } from "../http/sign-in-cookie";
import { success } from "../protocol/fields";
import { signInAttempt, user } from "../protocol/staff";

export const sessionRoutes: Route[] = [
  route({
    method: "POST",
    path: "/auth/sign-in",
    summary: "Sign in, and get a cookie",
    access: anybody,
    body: signInAttempt,
    response: z.object({ user }),
    failures: ["unauthorized", "forbidden"],
    async handle(call) {
      requireSameSite(call);
      const { core, site, request, body } = call;
      const browser = request.headers.get("user-agent")?.slice(0, 300) ?? "";
      const { user, secret } = await signIn(core, body, { address: site.addressOf(request), browser });
      setSignInCookie(call, secret);
      return { user };
    },
  }),

  route({
    method: "POST",
    path: "/auth/sign-out",
    summary: "End the sign-in or the token that this request came with",
    access: staffOnly,
    response: success,
    async handle(call) {
      await endCredential(call.core, call.actor, call.actor.credentialId ?? "");
      setSignInCookie(call, null);
      return { success: true as const };
    },
  }),

  route({
    method: "GET",
    path: "/me",
    summary: "Who I am",
    access: staffOnly,
    response: z.object({ user }),
    handle: ({ core, actor }) => ({ user: presentUser(findColleague(core, actor.organizationId, actor.id)) }),
  }),

  route({
    method: "GET",
    path: "/users",
    summary: "List the organization's staff",
    access: staffOnly,
    response: z.object({ users: z.array(user) }),
    handle: ({ core, actor }) => ({ users: listStaff(core, actor.organizationId).map(presentUser) }),
  }),
];

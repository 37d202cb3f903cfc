import * as z from "zod";
import {
  beginTwoFactor,
  disableTwoFactor,
  enableTwoFactor,
  renewRecoveryCodes,
  twoFactorStatusOf,
} from "../../core/accounts/second-factor";
import { staffOnly } from "../../http/access";
import { type Route, route } from "../../http/route";
import { success } from "../../protocol/fields";
import { password, secondFactorCode, twoFactorSecret, twoFactorStatus } from "../../protocol/staff";

const confirmation = z.object({ password });
const recoveryCodes = z.object({ recoveryCodes: z.array(z.string()).describe("Each works once. Never shown again.") });

export const twoFactorRoutes: Route[] = [
  route({
    method: "GET",
    path: "/me/two-factor",
    summary: "Whether my sign-in needs a second factor",
    access: staffOnly,
    response: twoFactorStatus,
    handle: ({ core, actor }) => twoFactorStatusOf(core, actor),
  }),

  route({
    method: "POST",
    path: "/me/two-factor/begin",
    summary: "Get a secret for an authenticator app",
    access: staffOnly,
    body: confirmation,
    response: twoFactorSecret,
    failures: ["conflict"],
    handle: ({ core, actor, body }) => beginTwoFactor(core, actor, body.password),
  }),

  route({
    method: "POST",
    path: "/me/two-factor/enable",
    summary: "Turn two-factor sign-in on with the app's first code, and end my other sign-ins",
    access: staffOnly,
    body: z.object({ code: secondFactorCode }),
    response: recoveryCodes,
    failures: ["conflict"],
    handle: async ({ core, actor, body }) => ({ recoveryCodes: await enableTwoFactor(core, actor, body.code) }),
  }),

  route({
    method: "POST",
    path: "/me/two-factor/recovery-codes",
    summary: "Replace my recovery codes",
    access: staffOnly,
    body: confirmation,
    response: recoveryCodes,
    failures: ["conflict"],
    handle: async ({ core, actor, body }) => ({ recoveryCodes: await renewRecoveryCodes(core, actor, body.password) }),
  }),

  route({
    method: "POST",
    path: "/me/two-factor/disable",
    summary: "Turn two-factor sign-in off",
    access: staffOnly,
    body: confirmation,
    response: success,
    async handle({ core, actor, body }) {
      await disableTwoFactor(core, actor, body.password);
      return { success: true as const };
    },
  }),
];

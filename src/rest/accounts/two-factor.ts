import * as z from "zod";
import {
  beginTwoFactor,
  disableTwoFactor,
  enableTwoFactor,
  renewRecoveryCodes,
  twoFactorStatusOf,
} from "../../core/sign-in/second-factor";
import { success } from "../../protocol/fields";
import { password, secondFactorCode, twoFactorSecret, twoFactorStatus } from "../../protocol/staff";
import { rest } from "../plugin";

const confirmation = z.object({ password });
const recoveryCodes = z.object({ recoveryCodes: z.array(z.string()).describe("Each works once. Never shown again.") });

export const twoFactorRoutes = rest("Accounts")
  .get("/me/two-factor", ({ core, actor }) => twoFactorStatusOf(core, actor), {
    staffOnly: true,
    response: twoFactorStatus,
    detail: { summary: "Whether my sign-in needs a second factor" },
  })
  .post("/me/two-factor/begin", ({ core, actor, body }) => beginTwoFactor(core, actor, body.password), {
    staffOnly: true,
    body: confirmation,
    response: twoFactorSecret,
    failures: ["conflict"],
    detail: { summary: "Get a secret for an authenticator app" },
  })
  .post(
    "/me/two-factor/enable",
    async ({ core, actor, body }) => ({ recoveryCodes: await enableTwoFactor(core, actor, body.code) }),
    {
      staffOnly: true,
      body: z.object({ code: secondFactorCode }),
      response: recoveryCodes,
      failures: ["conflict"],
      detail: { summary: "Turn two-factor sign-in on with the app's first code, and end my other sign-ins" },
    },
  )
  .post(
    "/me/two-factor/recovery-codes",
    async ({ core, actor, body }) => ({ recoveryCodes: await renewRecoveryCodes(core, actor, body.password) }),
    {
      staffOnly: true,
      body: confirmation,
      response: recoveryCodes,
      failures: ["conflict"],
      detail: { summary: "Replace my recovery codes" },
    },
  )
  .post(
    "/me/two-factor/disable",
    async ({ core, actor, body }) => {
      await disableTwoFactor(core, actor, body.password);
      return { success: true as const };
    },
    { staffOnly: true, body: confirmation, response: success, detail: { summary: "Turn two-factor sign-in off" } },
  );

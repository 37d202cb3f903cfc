import * as z from "zod";
import { endCredential } from "../../core/sign-in/credentials";
import { requestPasswordReset, resetPasswordByLink } from "../../core/sign-in/password-resets";
import { signIn } from "../../core/sign-in/sign-in";
import { createFirstAdmin, needsSetup } from "../../core/staff/setup";
import { setSignInCookie } from "../../http/sign-in-cookie";
import { email, success } from "../../protocol/fields";
import { firstAdmin, linkSecret, newPassword, signInAttempt, signInOptions, user } from "../../protocol/staff";
import { rest } from "../plugin";
import { signingIn } from "./signing-in";

export const authRoutes = rest("Accounts")
  .get(
    "/auth/options",
    ({ core, notifications }) => ({
      needsSetup: needsSetup(core),
      emailEnabled: notifications.mail.enabled,
      sso: core.hasSso,
    }),
    { anybody: true, response: signInOptions, detail: { summary: "What the sign-in screen can offer" } },
  )
  .post(
    "/auth/setup",
    async (call) =>
      call.status(201, await signingIn(call, (browser) => createFirstAdmin(call.core, call.body, browser))),
    {
      anybody: true,
      body: firstAdmin,
      response: { 201: z.object({ user }) },
      failures: ["forbidden", "conflict"],
      detail: { summary: "Make the first admin with the setup link's secret, and get a cookie" },
    },
  )
  .post(
    "/auth/sign-in",
    (call) =>
      signingIn(call, (browser) =>
        signIn(call.core, call.body, { address: call.site.addressOf(call.request), browser }),
      ),
    {
      anybody: true,
      body: signInAttempt,
      response: z.object({ user }),
      failures: ["unauthorized", "forbidden"],
      detail: {
        summary: "Sign in, and get a cookie",
        description: "A 401 whose `field` is `code` means that the password was right and a second factor is needed.",
      },
    },
  )
  .post(
    "/auth/sign-out",
    async (call) => {
      await endCredential(call.core, call.actor, call.actor.credentialId ?? "");
      setSignInCookie(call, null);
      return { success: true as const };
    },
    {
      staffOnly: true,
      response: success,
      detail: { summary: "End the sign-in or the token that this request came with" },
    },
  )
  .post(
    "/auth/forgot-password",
    ({ core, notifications, site, request, body, status }) => {
      requestPasswordReset(core, notifications.mail, {
        email: body.email,
        address: site.addressOf(request),
        siteUrl: site.url,
      });
      return status(202, { success: true as const });
    },
    {
      anybody: true,
      body: z.object({ email }),
      response: { 202: success },
      failures: ["conflict"],
      detail: {
        summary: "Email a link that resets the password",
        description:
          "The answer is the same whether or not the email has an account. 409 when the server sends no email.",
      },
    },
  )
  .post(
    "/auth/reset-password",
    async ({ core, body }) => {
      await resetPasswordByLink(core, body.secret, body.password);
      return { success: true as const };
    },
    {
      anybody: true,
      body: z.object({ secret: linkSecret, password: newPassword }),
      response: success,
      failures: ["not_found"],
      detail: { summary: "Set a new password with a reset link's secret, and end every sign-in" },
    },
  );

import * as z from "zod";
import { endCredential } from "../../core/accounts/credentials";
import { requestPasswordReset, resetPasswordByLink } from "../../core/accounts/password-resets";
import { createFirstAdmin, needsSetup } from "../../core/accounts/setup";
import { signIn } from "../../core/accounts/sign-in";
import type { Mail } from "../../core/notifications/mail";
import { anybody, staffOnly } from "../../http/access";
import { type Route, route } from "../../http/route";
import { setSignInCookie } from "../../http/sign-in-cookie";
import { email, success } from "../../protocol/fields";
import { firstAdmin, linkSecret, newPassword, signInAttempt, signInOptions, user } from "../../protocol/staff";
import { signingIn } from "./signing-in";

export function authRoutes(mail: Mail): Route[] {
  return [
    route({
      method: "GET",
      path: "/auth/options",
      summary: "What the sign-in screen can offer",
      access: anybody,
      response: signInOptions,
      handle: ({ core }) => ({ needsSetup: needsSetup(core), emailEnabled: mail.enabled }),
    }),

    route({
      method: "POST",
      path: "/auth/setup",
      summary: "Make the first admin with the setup link's secret, and get a cookie",
      access: anybody,
      body: firstAdmin,
      status: 201,
      response: z.object({ user }),
      failures: ["forbidden", "conflict"],
      handle: (call) => signingIn(call, (browser) => createFirstAdmin(call.core, call.body, browser)),
    }),

    route({
      method: "POST",
      path: "/auth/sign-in",
      summary: "Sign in, and get a cookie",
      description: "A 401 whose `field` is `code` means that the password was right and a second factor is needed.",
      access: anybody,
      body: signInAttempt,
      response: z.object({ user }),
      failures: ["unauthorized", "forbidden"],
      handle: (call) =>
        signingIn(call, (browser) =>
          signIn(call.core, call.body, { address: call.site.addressOf(call.request), browser }),
        ),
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
      method: "POST",
      path: "/auth/forgot-password",
      summary: "Email a link that resets the password",
      description:
        "The answer is the same whether or not the email has an account. 409 when the server sends no email.",
      access: anybody,
      body: z.object({ email }),
      status: 202,
      response: success,
      failures: ["conflict"],
      handle({ core, site, request, body }) {
        requestPasswordReset(core, mail, { email: body.email, address: site.addressOf(request), siteUrl: site.url });
        return { success: true as const };
      },
    }),

    route({
      method: "POST",
      path: "/auth/reset-password",
      summary: "Set a new password with a reset link's secret, and end every sign-in",
      access: anybody,
      body: z.object({ secret: linkSecret, password: newPassword }),
      response: success,
      failures: ["not_found"],
      async handle({ core, body }) {
        await resetPasswordByLink(core, body.secret, body.password);
        return { success: true as const };
      },
    }),
  ];
}

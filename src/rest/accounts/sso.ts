import * as z from "zod";
import type { RateLimit } from "../../core/rate-limits/limiter";
import { Refusal } from "../../core/refusal";
import { policyOf, setPolicy } from "../../core/sign-in/policy";
import { signInBySso } from "../../core/staff/sso";
import { readAudit } from "../../core/users/audit";
import type { Call, Reply } from "../../http/call";
import { urlOf } from "../../http/url";
import { SSO_REFUSALS } from "../../protocol/sso";
import { auditPage, auditQuery, signInPolicy } from "../../protocol/staff";
import { rest } from "../plugin";
import { signingIn } from "./signing-in";

const COOKIE = "porch_sso";
const ATTEMPT_SECONDS = 600;
const CALLBACK = "/api/v1/auth/oidc/callback";
/** Each can cost a request to the provider. */
const ATTEMPTS: RateLimit = { of: "sign-in attempts from this address", burst: 60, perMinute: 20 };
/** A path, so that it cannot lead off this site, and short enough for a cookie. Anything else is ignored. */
const nextView = z
  .string()
  .regex(/^\/\w[!-~]{0,1000}$/)
  .optional()
  .catch(undefined)
  .describe("The inbox's view to open afterwards, such as `/inbox/ID`.");

export const ssoRoutes = rest("Accounts")
  .get(
    "/auth/oidc/start",
    (call) =>
      redirecting(call, async () => {
        const { url, attempt } = await call.oidc.begin(call.site.url + CALLBACK);
        const kept = [attempt.state, attempt.nonce, attempt.verifier, call.query.next ?? ""];
        call.set.headers["set-cookie"] = new Bun.Cookie(COOKIE, kept.join(" "), {
          path: `${call.site.basePath}/api/v1/auth/oidc`,
          httpOnly: true,
          sameSite: "lax",
          secure: call.site.isSecure(call.request),
          maxAge: ATTEMPT_SECONDS,
        }).serialize();
        return url;
      }),
    {
      anybody: true,
      query: z.object({ next: nextView }),
      produces: "text/html",
      detail: { summary: "Send a browser to the single sign-on provider" },
    },
  )
  .get(
    "/auth/oidc/callback",
    (call) =>
      redirecting(call, async () => {
        const { core, oidc, site, request } = call;
        const [state, nonce, verifier, next] =
          new Bun.CookieMap(request.headers.get("cookie") ?? "").get(COOKIE)?.split(" ") ?? [];
        if (!state || !nonce || !verifier) throw new Refusal("unauthorized", SSO_REFUSALS.expired);
        const identity = await oidc.finish(new URL(site.url + CALLBACK + urlOf(request).search), {
          state,
          nonce,
          verifier,
        });
        await signingIn(call, (browser) => signInBySso(core, identity, browser));
        return site.url + (nextView.parse(next) ?? "/inbox");
      }),
    {
      anybody: true,
      produces: "text/html",
      detail: { summary: "Where the provider sends the browser back, to get its cookie" },
    },
  )
  .get("/sign-in-policy", ({ core, actor }) => ({ require: policyOf(core, actor.organizationId) }), {
    staffOnly: true,
    response: signInPolicy,
    detail: { summary: "Read what the organization requires of a sign-in" },
  })
  .put(
    "/sign-in-policy",
    async ({ core, actor, body }) => {
      await setPolicy(core, actor, body.require);
      return body;
    },
    {
      staffOnly: true,
      body: signInPolicy,
      response: signInPolicy,
      failures: ["conflict"],
      detail: {
        summary: "Require two-factor or single sign-on of everyone (admins)",
        description: "`sso` ends every sign-in that was made with a password.",
      },
    },
  )
  .get("/audit", ({ core, actor, query }) => readAudit(core, actor, query), {
    staffOnly: true,
    query: auditQuery,
    response: auditPage,
    detail: { summary: "Read the audit log, newest first (admins)" },
  });

/** A person is at the other end, so a refusal leads to the sign-in screen, which shows it. */
async function redirecting(
  { core, site, request, set }: Call & { set: Reply },
  work: () => Promise<string>,
): Promise<Response> {
  core.limiter.spend(ATTEMPTS, site.addressOf(request));
  const location = await work().catch((error) => {
    if (!(error instanceof Refusal) || error.reason === "not_found") throw error;
    return `${site.url}/sign-in?${new URLSearchParams({ error: error.message })}`;
  });
  set.status = 302;
  return new Response(null, { status: 302, headers: { location, "cache-control": "no-store" } });
}

import { Refusal } from "../core/refusal";
import type { Call, Reply } from "./call";

export const SIGN_IN_COOKIE = "porch_session";
/** The longest that browsers allow. The server ends an idle sign-in much sooner. */
const MAX_AGE_SECONDS = 400 * 24 * 3600;

export function readSignInCookie(request: Request): string | undefined {
  const header = request.headers.get("cookie");
  return (header && new Bun.CookieMap(header).get(SIGN_IN_COOKIE)) || undefined;
}

/** Null clears it. */
export function setSignInCookie({ site, request, set }: Call & { set: Reply }, secret: string | null): void {
  set.headers["set-cookie"] = new Bun.Cookie(SIGN_IN_COOKIE, secret ?? "", {
    path: site.basePath || "/",
    httpOnly: true,
    sameSite: "lax",
    secure: site.isSecure(request),
    maxAge: secret === null ? 0 : MAX_AGE_SECONDS,
  }).serialize();
}

/** SameSite is not enough by itself: the team's website, on a sibling domain, counts as the same site. */
export function requireSameSite({ site, request }: Call): void {
  if (request.method === "GET" || request.method === "HEAD") return;
  const fetchSite = request.headers.get("sec-fetch-site");
  const origin = request.headers.get("origin");
  const isOwn = fetchSite ? fetchSite === "same-origin" : origin === null || site.isOwnOrigin(request, origin);
  if (!isOwn)
    throw new Refusal("forbidden", "A sign-in cookie works only from Porch's own pages. Use a personal token.");
}

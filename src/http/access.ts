import type { Actor, Bot, Staff, Visitor } from "../core/actor";
import type { Application } from "../core/applications/directory";
import { authenticateBot, BOT_TOKEN_PREFIX } from "../core/bots/bots";
import { NEW_VISITORS, REQUESTS } from "../core/rate-limits/chat";
import { invalid, Refusal } from "../core/refusal";
import { authenticateStaff, TOKEN_PREFIX } from "../core/sign-in/credentials";
import { authenticateVisitor, requireOrigin } from "../core/visitors/visitors";
import { admit, type SecurityScheme } from "./admit";
import { auditRoute } from "./audit";
import type { Call } from "./call";
import { readSignInCookie, requireSameSite } from "./sign-in-cookie";
import { urlOf } from "./url";

const MAX_SECRET_LENGTH = 255;
const UUID_V4 = /^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/;

const KEY: SecurityScheme[] = ["apiKey", "appId", "visitorId"];

/** Every route names one of these, as in `staffOnly: true`. */
export const accessMacros = {
  anybody: admit([], () => null),
  /** The handler checks the token, since it belongs to the mailbox in the path. */
  deliveryToken: admit([["deliveryToken"]], () => null),
  visitorOrStaff: admit([KEY, ["token"], ["cookie"]], (call): Visitor | Staff =>
    isVisitorCall(call) ? visitorWithKey(call) : staffCalling(call),
  ),
  /** As `visitorOrStaff`, and a bot too. */
  participant: admit(
    [KEY, ["token"], ["cookie"], ["botToken"]],
    (call): Actor => (isVisitorCall(call) ? visitorWithKey(call) : (botCalling(call) ?? staffCalling(call))),
  ),
  staffOrBot: admit([["token"], ["cookie"], ["botToken"]], (call): Staff | Bot => botCalling(call) ?? onlyStaff(call)),
  visitorOnly: admit([KEY], (call) => {
    if (isVisitorCall(call)) return visitorWithKey(call);
    staffCalling(call);
    throw new Refusal("forbidden", "Only a visitor can do this.");
  }),
  staffOnly: admit([["token"], ["cookie"]], onlyStaff, [auditRoute]),
};

export type AccessMacros = typeof accessMacros;

/** The visitor named by `X-Visitor-Id`, who is stored once their first request succeeds. */
export function visitorCalling(
  { core, site, request }: Call,
  application: Application,
  credentialId: string | null,
): Visitor {
  const id = request.headers.get("x-visitor-id")?.toLowerCase();
  if (!id) throw invalid("X-Visitor-Id", "is required", "header");
  if (!UUID_V4.test(id)) throw invalid("X-Visitor-Id", "must be a UUID v4", "header");
  const secret = request.headers.get("x-visitor-secret") || null;
  if (secret && secret.length > MAX_SECRET_LENGTH) {
    throw invalid("X-Visitor-Secret", `must be at most ${MAX_SECRET_LENGTH} characters`, "header");
  }
  const visitor = authenticateVisitor(core, application, { id, secret, credentialId });
  // Only now, so that someone who has the id alone cannot use up the visitor's requests.
  core.limiter.spend(REQUESTS.visitor, id);
  visitor.address = site.addressOf(request);
  if (visitor.unstored) core.limiter.spend(NEW_VISITORS, visitor.address);
  return visitor;
}

export function bearerOf(request: Request): string | undefined {
  const header = request.headers.get("authorization");
  return header?.slice(0, 7).toLowerCase() === "bearer " ? header.slice(7).trim() : undefined;
}

/** A visitor's request stays one even if a staff cookie came along with it. */
function isVisitorCall({ request }: Call): boolean {
  const bearer = bearerOf(request);
  if (bearer !== undefined) return !bearer.startsWith(TOKEN_PREFIX);
  return request.headers.has("x-app-id") || request.headers.has("x-visitor-id");
}

function visitorWithKey(call: Call): Visitor {
  const { application, keyId } = applicationWithKey(call);
  return visitorCalling(call, application, keyId);
}

function applicationWithKey({ core, request }: Call): { application: Application; keyId: string } {
  const secret = bearerOf(request);
  if (!secret) throw new Refusal("unauthorized", "Send the API key as Authorization: Bearer dk_live_….");
  const appId = request.headers.get("x-app-id")?.toLowerCase();
  if (!appId) throw new Refusal("unauthorized", "Send a personal token, or an API key with its X-App-Id header.");
  const application = core.directory.application(appId);
  const key = application && core.directory.key(application, secret);
  if (!application || !key) throw new Refusal("unauthorized", "The API key or the X-App-Id is not valid.");
  requireOrigin(application, key, request.headers.get("origin"));
  return { application, keyId: key.id };
}

function botCalling({ core, request }: Call): Bot | undefined {
  const token = bearerOf(request);
  if (!token?.startsWith(BOT_TOKEN_PREFIX)) return undefined;
  const bot = authenticateBot(core, token);
  core.limiter.spend(REQUESTS.staff, bot.id);
  return bot;
}

function onlyStaff(call: Call): Staff {
  if (!isVisitorCall(call)) return staffCalling(call);
  applicationWithKey(call);
  throw new Refusal("forbidden", "An API key opens only the visitor routes. This one is for staff.");
}

function staffCalling(call: Call): Staff {
  if (botCalling(call)) throw new Refusal("forbidden", "A bot's token opens only its own conversations.");
  const token = bearerOf(call.request);
  const secret = token ?? readSignInCookie(call.request);
  if (!secret)
    throw new Refusal("unauthorized", "Sign in, or send an API key or a personal token as Authorization: Bearer.");
  if (!token) requireSameSite(call);
  const staff = authenticateStaff(call.core, token ? "token" : "sign-in", secret);
  call.core.limiter.spend(REQUESTS.staff, staff.id);
  if (staff.limitedTo) requireWithinLimit(call, staff.limitedTo);
  return staff;
}

function requireWithinLimit({ request }: Call, limit: NonNullable<Staff["limitedTo"]>): void {
  const { pathname } = urlOf(request);
  if (limit === "enrolling") {
    if (
      /^\/api\/v1\/(me\/two-factor\b|auth\/sign-out$)/.test(pathname) ||
      (pathname === "/api/v1/me" && request.method === "GET")
    )
      return;
    throw new Refusal("forbidden", "Your organization requires two-factor sign-in. Set it up first.");
  }
  // With the identity secret one could write as any customer.
  if (request.method !== "GET" || pathname.includes("/identity-secret"))
    throw new Refusal("forbidden", "This token may only read.");
}

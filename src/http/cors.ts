import { cors } from "@elysiajs/cors";
import { Elysia } from "elysia";
import type { Application } from "../core/applications/directory";
import type { Core } from "../core/core";
import { allowsOrigin } from "../core/visitors/visitors";

/** The plugin leaves a header out for this value, which its types lack. */
const OMITTED = null as never;

/**
 * Lets the applications' own sites read the API's answers, errors included. Cookies are never allowed across. The
 * plugin would repeat a preflight's headers on every answer, which cost a twentieth of the send rate.
 */
export function crossOrigin(core: Core): ReturnType<typeof cors> {
  return cors({
    origin: (request) => mayRead(core, request),
    methods: false,
    allowedHeaders: OMITTED,
    exposeHeaders: OMITTED,
    credentials: false,
    preflight: false,
  });
}

/** Answers `OPTIONS` on any path. */
export function preflights(core: Core): (request: Request) => Response | Promise<Response> {
  return new Elysia().use(
    cors({
      origin: (request) => mayRead(core, request),
      methods: "GET, POST, PUT, PATCH, DELETE",
      allowedHeaders: "Authorization, Content-Type, Idempotency-Key, X-App-Id, X-Visitor-Id, X-Visitor-Secret",
      exposeHeaders: OMITTED,
      credentials: false,
      maxAge: 7200,
    }),
  ).fetch;
}

function mayRead({ directory }: Core, request: Request): boolean {
  const origin = request.headers.get("origin");
  if (origin === null) return false;
  const allows = (application: Application): boolean =>
    allowsOrigin(
      application,
      application.keys.find((key) => key.mode === "test"),
      origin,
    );
  const named = directory.applications().get(request.headers.get("x-app-id")?.toLowerCase() ?? "");
  if (named) return allows(named);
  // A preflight names no application, so any application's origin passes it. The request itself is checked in full.
  directory.noticeOtherWriters();
  return directory.applications().values().some(allows);
}

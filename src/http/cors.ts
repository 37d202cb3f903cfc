import { cors } from "@elysiajs/cors";
import type { Application } from "../core/accounts/directory";
import { allowsOrigin } from "../core/accounts/visitors";
import type { Core } from "../core/core";

/** Lets the applications' own sites read the API's answers, errors included. Cookies are never allowed across. */
export function crossOrigin(core: Core): ReturnType<typeof cors> {
  return cors({
    origin: (request) => mayRead(core, request),
    methods: "GET, POST, PUT, PATCH, DELETE",
    allowedHeaders: "Authorization, Content-Type, Idempotency-Key, X-App-Id, X-Visitor-Id",
    exposeHeaders: "Retry-After, Content-Disposition",
    credentials: false,
    maxAge: 7200,
  });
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

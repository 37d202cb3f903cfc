import type { Application } from "../../core/accounts/directory";
import { requireOrigin } from "../../core/accounts/visitors";
import type { Visitor } from "../../core/actor";
import { Refusal } from "../../core/refusal";
import { visitorCalling } from "../../http/access";
import type { Access, Call } from "../../http/route";

export const keylessVisitor: Access<Visitor> = {
  security: [["appId", "visitorId"]],
  authenticate: (call) => visitorCalling(call, applicationCalling(call), null),
};

/** Null when the request names no visitor. */
export const keylessReader: Access<Visitor | null> = {
  security: [["appId", "visitorId"], ["appId"]],
  authenticate: (call) => (call.request.headers.has("x-visitor-id") ? keylessVisitor.authenticate(call) : null),
};

export function applicationCalling(call: Call): Application {
  const appId = call.request.headers.get("x-app-id")?.toLowerCase();
  if (!appId) throw new Refusal("unauthorized", "Send the application's id as X-App-Id.");
  const application = call.core.directory.application(appId);
  if (!application) throw new Refusal("unauthorized", "The X-App-Id is not valid.");
  requireWidgetOrigin(call, application);
  return application;
}

/** The application's own sites, and the demo page that Porch serves. */
export function requireWidgetOrigin({ site, request }: Call, application: Application): void {
  const origin = request.headers.get("origin");
  if (origin === null || !site.isOwnOrigin(request, origin)) requireOrigin(application, undefined, origin);
}

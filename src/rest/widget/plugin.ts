import type { Visitor } from "../../core/actor";
import type { Application } from "../../core/applications/directory";
import { Refusal } from "../../core/refusal";
import { requireOrigin } from "../../core/visitors/visitors";
import { accessMacros, visitorCalling } from "../../http/access";
import { admit } from "../../http/admit";
import type { Call } from "../../http/call";
import { plugin } from "../../http/plugin";
import { restFormat } from "../plugin";

const keylessVisitor = (call: Call): Visitor => visitorCalling(call, applicationCalling(call), null);
const keyless = admit([["appId", "visitorId"]], keylessVisitor);

/** Starts routes under `/api/v1/widget`, where the application's id and origins take the place of an API key. */
export const widget = () =>
  plugin(
    restFormat,
    { ...accessMacros, visitorOnly: keyless, visitorOrStaff: keyless, participant: keyless },
    { prefix: "/api/v1/widget", tags: ["Widget"] },
  ).macro({
    /** It makes no visitor. */
    applicationOnly: admit([["appId"]], (call) => applicationCalling(call) && null),
    /** The actor is null when the request names no visitor. */
    visitorIfNamed: admit([["appId", "visitorId"], ["appId"]], (call) =>
      call.request.headers.has("x-visitor-id") ? keylessVisitor(call) : null,
    ),
  });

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

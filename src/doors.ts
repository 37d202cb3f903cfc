import { emailedLinkRoutes } from "./continue/routes";
import type { SocketTokens } from "./core/accounts/socket-tokens";
import type { Assistant } from "./core/assistant/assistant";
import type { DocumentStore } from "./core/documents/document-store";
import type { Notifications } from "./core/notifications";
import type { Operations } from "./core/operations";
import type { Privacy } from "./core/privacy/privacy";
import type { Reports } from "./core/reports/reports";
import type { Search } from "./core/search/search";
import type { Door, Route } from "./http/route";
import { jsonApiDoor } from "./jsonapi/door";
import { accountRoutes } from "./rest/accounts";
import { assistantRoutes } from "./rest/assistant";
import { cannedReplyRoutes } from "./rest/canned-replies";
import { conversationRoutes } from "./rest/conversations";
import { documentRoutes } from "./rest/documents";
import { emailRoutes } from "./rest/email";
import { restFormat } from "./rest/format";
import { hoursRoutes } from "./rest/hours";
import { labelRoutes } from "./rest/labels";
import { lifecycleRoutes } from "./rest/lifecycle";
import { messageRoutes } from "./rest/messages";
import { monitoringRoutes } from "./rest/monitoring";
import { openApiRoute } from "./rest/openapi";
import { privacyRoutes } from "./rest/privacy";
import { ratingRoutes } from "./rest/ratings";
import { reportRoutes } from "./rest/reports";
import { searchRoute } from "./rest/search";
import { socketTokenRoute } from "./rest/socket-token";
import { threadRoute } from "./rest/threads";
import { webhookRoutes } from "./rest/webhooks";
import { widgetRoutes } from "./rest/widget";
import { appearanceRoutes } from "./rest/widget/appearance";
import { widgetPageRoutes } from "./rest/widget/pages";

/** The parts of the core that have a life of their own, and that routes call on. */
export interface Services {
  tokens: SocketTokens;
  privacy: Privacy;
  operations: Operations;
  notifications: Notifications;
  documents: DocumentStore;
  assistant: Assistant;
  search: Search;
  reports: Reports;
}

/** Every HTTP route that Porch has. */
export function createDoors(services: Services): Door[] {
  const rest = (name: string, routes: Route[], prefix = "/api/v1"): Door => ({
    name,
    prefix,
    routes,
    format: restFormat,
  });
  const doors: Door[] = [
    rest("Conversations", [...Object.values(conversationRoutes), ...lifecycleRoutes]),
    rest("Messages", [...Object.values(messageRoutes), threadRoute, socketTokenRoute(services.tokens)]),
    rest("Accounts", accountRoutes(services.notifications.mail)),
    rest("Labels", labelRoutes),
    rest("Canned replies", cannedReplyRoutes),
    rest("Availability", hoursRoutes),
    rest("Ratings and reports", [...ratingRoutes, ...reportRoutes(services.reports)]),
    rest(
      "Widget",
      widgetRoutes({
        tokens: services.tokens,
        takesEmail: services.notifications.mail.enabled,
        maxUploadBytes: services.documents.limits.maxFileBytes,
        shared: [...documentRoutes(services.documents), ...ratingRoutes],
      }),
      "/api/v1/widget",
    ),
    rest("Appearance", appearanceRoutes),
    rest("Widget pages", widgetPageRoutes, ""),
    rest("Search", [searchRoute(services.search)]),
    rest("Assistant", assistantRoutes(services.assistant)),
    rest("Documents", documentRoutes(services.documents)),
    jsonApiDoor(services.documents),
    rest("Webhooks", webhookRoutes(services.notifications)),
    rest("Email", emailRoutes(services.notifications)),
    rest("Emailed links", emailedLinkRoutes(services.notifications, services.documents), ""),
    rest("Privacy", privacyRoutes(services.privacy)),
    rest("Server", [...monitoringRoutes(services.operations), openApiRoute(() => doors)], ""),
  ];
  return doors;
}

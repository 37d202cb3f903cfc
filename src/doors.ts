import type { Door, Route } from "./http/route";
import { jsonApiDoor } from "./jsonapi/door";
import { emailedLinkRoutes } from "./pages/continue/routes";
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
import type { Services } from "./services";

/** Every HTTP route that Porch has. */
export function createDoors(services: Services): Door[] {
  const { assistant, documents, notifications, operations, privacy, reports, search, tokens } = services;
  const widget = widgetRoutes({
    tokens,
    maxUploadBytes: documents.limits.maxFileBytes,
    emailsReplies: notifications.mail.enabled,
    shared: [...documentRoutes(documents), ...ratingRoutes],
  });
  const doors: Door[] = [
    rest("Conversations", [...Object.values(conversationRoutes), ...lifecycleRoutes]),
    rest("Messages", [...Object.values(messageRoutes), threadRoute, socketTokenRoute(tokens)]),
    rest("Documents", documentRoutes(documents)),
    jsonApiDoor(documents),
    rest("Widget", widget, "/api/v1/widget"),
    rest("Appearance", appearanceRoutes),
    rest("Accounts", accountRoutes(notifications.mail)),
    rest("Search", [searchRoute(search)]),
    rest("Labels", labelRoutes),
    rest("Canned replies", cannedReplyRoutes),
    rest("Assistant", assistantRoutes(assistant)),
    rest("Availability", hoursRoutes),
    rest("Ratings and reports", [...ratingRoutes, ...reportRoutes(reports)]),
    rest("Email", emailRoutes(notifications)),
    rest("Webhooks", webhookRoutes(notifications)),
    rest("Privacy", privacyRoutes(privacy)),
    rest("Server", [...monitoringRoutes(operations), openApiRoute(() => doors)], ""),
    rest("Pages", [...widgetPageRoutes, ...emailedLinkRoutes(notifications, documents)], ""),
  ];
  return doors;
}

function rest(name: string, routes: Route[], prefix = "/api/v1"): Door {
  return { name, prefix, routes, format: restFormat };
}

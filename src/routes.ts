import type { AnyElysia } from "elysia";
import * as z from "zod";
import type { Site } from "./http/site";
import { unknownRoute, urlOf } from "./http/url";
import { jsonApiRoutes } from "./jsonapi";
import { createPages } from "./pages";
import { emailedLinkRoutes } from "./pages/continue/routes";
import { unsubscribeRoutes } from "./pages/continue/unsubscribe";
import { helpSiteRoutes } from "./pages/help/routes";
import { applicationRoutes } from "./rest/accounts/applications";
import { authRoutes } from "./rest/accounts/auth";
import { meRoutes } from "./rest/accounts/me";
import { ssoRoutes } from "./rest/accounts/sso";
import { staffRoutes } from "./rest/accounts/staff";
import { twoFactorRoutes } from "./rest/accounts/two-factor";
import { articleRoutes, widgetArticleRoutes } from "./rest/articles";
import { assistantRoutes } from "./rest/assistant";
import { botRoutes } from "./rest/bots";
import { cannedReplyRoutes } from "./rest/canned-replies";
import { contactRoutes } from "./rest/contacts";
import { conversationRoutes } from "./rest/conversations";
import { emailRoutes } from "./rest/email";
import { fileRoutes } from "./rest/files";
import { hoursRoutes } from "./rest/hours";
import { labelRoutes } from "./rest/labels";
import { lifecycleRoutes } from "./rest/lifecycle";
import { mailboxOauthRoutes, mailboxRoutes } from "./rest/mailboxes";
import { messageRoutes } from "./rest/messages";
import { monitoringRoutes } from "./rest/monitoring";
import { pictureRoutes } from "./rest/pictures";
import { atRoot } from "./rest/plugin";
import { privacyRoutes } from "./rest/privacy";
import { pushRoutes } from "./rest/push";
import { queueRoutes } from "./rest/queue";
import { ratingRoutes } from "./rest/ratings";
import { reportRoutes } from "./rest/reports";
import { ruleRoutes } from "./rest/rules";
import { searchRoutes } from "./rest/search";
import { socketTokenRoutes } from "./rest/socket-token";
import { teamRoutes } from "./rest/teams";
import { threadRoutes } from "./rest/threads";
import { webhookRoutes } from "./rest/webhooks";
import { widgetRoutes } from "./rest/widget";
import { appearanceRoutes } from "./rest/widget/appearance";
import { widgetPageRoutes } from "./rest/widget/pages";

/** The subjects of the API. The inbox takes its request types from this list. */
export const apiRoutes = [
  conversationRoutes,
  lifecycleRoutes,
  queueRoutes,
  teamRoutes,
  ruleRoutes,
  pushRoutes,
  messageRoutes,
  threadRoutes,
  socketTokenRoutes,
  fileRoutes,
  ...jsonApiRoutes,
  ...widgetRoutes,
  appearanceRoutes,
  authRoutes,
  ssoRoutes,
  meRoutes,
  twoFactorRoutes,
  staffRoutes,
  applicationRoutes,
  pictureRoutes,
  contactRoutes,
  searchRoutes,
  labelRoutes,
  cannedReplyRoutes,
  assistantRoutes,
  articleRoutes,
  widgetArticleRoutes,
  botRoutes,
  hoursRoutes,
  ratingRoutes,
  reportRoutes,
  emailRoutes,
  mailboxRoutes,
  webhookRoutes,
  privacyRoutes,
  monitoringRoutes,
] as const;

const descriptions = new WeakMap<Site, object>();

const remainingRoutes: AnyElysia = atRoot("Server")
  .get(
    "/api/openapi.json",
    async ({ site }) => {
      const { describeApi } = await import("./http/openapi");
      return descriptions.getOrInsertComputed(site, () => describeApi(routes, site.url));
    },
    { anybody: true, response: z.unknown(), detail: { summary: "This document" } },
  )
  .all(
    "/*",
    ({ site, request }) => {
      const path = urlOf(request).pathname;
      return /^\/(api|v1)(\/|$)/.test(path) ? unknownRoute(request) : createPages(site)(request, path);
    },
    // It names no access, because the inbox's and the widget's files count against no rate limit.
    { parse: "none", detail: { hide: true, security: [] } },
  );

/** Every HTTP route that Porch has. */
export const routes: AnyElysia[] = [
  ...apiRoutes,
  widgetPageRoutes,
  mailboxOauthRoutes,
  helpSiteRoutes,
  emailedLinkRoutes,
  unsubscribeRoutes,
  remainingRoutes,
];

import * as z from "zod";
import type { Staff } from "../core/actor";
import { requireAdmin } from "../core/actor";
import { listApplications } from "../core/applications/applications";
import { publishedOf } from "../core/articles/find";
import { answersVisitors } from "../core/assistant/guidance";
import { allBots, createBot, deleteBot, editBot, listBots } from "../core/bots/bots";
import { requestHandover } from "../core/bots/handover";
import { getConversation } from "../core/conversations/present";
import type { Core } from "../core/core";
import { firstMailboxOf } from "../core/mailboxes/find";
import { requireAllowedUrl } from "../core/notifications/outbox/guard";
import { newSigningSecret } from "../core/notifications/webhooks/sign";
import { botEdit, botReport, createdBot, newBot, outsideBot } from "../protocol/bots";
import { conversation, staffConversation } from "../protocol/conversations";
import { success } from "../protocol/fields";
import { reportQuery } from "../protocol/reports";
import type { RestPlugin } from "./plugin";
import { rest } from "./plugin";

/** Also served under `/widget`. */
export const sharedHandoverRoute = (plugin: RestPlugin) =>
  plugin.post(
    "/conversations/:id/handover",
    async ({ core, actor, params }) => {
      await requestHandover(core, actor, params.id);
      // A bot can no longer read it.
      return {
        success: true as const,
        conversation: actor.kind === "bot" ? undefined : getConversation(core, actor, params.id),
      };
    },
    {
      participant: true,
      response: success.extend({ conversation: z.union([staffConversation, conversation]).optional() }),
      failures: ["conversation_not_active"],
      detail: { summary: "Take a conversation from its bot, and put it in the queue" },
    },
  );

export const botRoutes = sharedHandoverRoute(rest("Bots"))
  .get("/bots", ({ core, actor }) => ({ bots: listBots(core, actor) }), {
    staffOnly: true,
    response: z.object({ bots: z.array(outsideBot) }),
    detail: { summary: "List the outside bots (admins)" },
  })
  .post(
    "/bots",
    async ({ core, notifications, actor, body, status }) => {
      requireAdmin(actor);
      await requireAllowedUrl(body.url, notifications.webhooks.options);
      return status(201, { bot: await createBot(core, actor, body, newSigningSecret()) });
    },
    {
      staffOnly: true,
      body: newBot,
      response: { 201: z.object({ bot: createdBot }) },
      failures: ["conflict", "not_found"],
      detail: { summary: "Give an application's chats to an outside bot (admins)" },
    },
  )
  .patch(
    "/bots/:id",
    async ({ core, notifications, actor, params, body }) => {
      requireAdmin(actor);
      if (body.url) await requireAllowedUrl(body.url, notifications.webhooks.options);
      return { bot: await editBot(core, actor, params.id, body) };
    },
    {
      staffOnly: true,
      body: botEdit,
      response: z.object({ bot: outsideBot }),
      detail: { summary: "Change a bot (admins)" },
    },
  )
  .delete(
    "/bots/:id",
    async ({ core, actor, params }) => {
      await deleteBot(core, actor, params.id);
      return { success: true as const };
    },
    {
      staffOnly: true,
      response: success,
      detail: { summary: "Delete a bot, and hand its conversations over (admins)" },
    },
  )
  .get("/reports/bots", ({ reports, actor, query }) => ({ report: reports.onBots(actor, query) }), {
    staffOnly: true,
    query: reportQuery,
    response: z.object({ report: botReport }),
    failures: ["not_found"],
    detail: { summary: "Report on what the assistant and bots settled, handed over and could not answer" },
  })
  .get("/features", ({ core, actor }) => featuresOf(core, actor), {
    staffOnly: true,
    response: z.object({ hasBots: z.boolean(), hasMailboxes: z.boolean(), hasArticles: z.boolean() }),
    detail: {
      summary: "Say which parts of the desk the organization uses",
      description: "The inbox shows no menu for the others.",
    },
  });

function featuresOf(core: Core, staff: Staff): { hasBots: boolean; hasMailboxes: boolean; hasArticles: boolean } {
  const ids = listApplications(core, staff).map(({ id }) => id);
  return {
    hasBots: ids.some(
      (id) => answersVisitors(core, id) !== "never" || allBots(core).some(({ applicationId }) => applicationId === id),
    ),
    hasMailboxes: ids.some((id) => firstMailboxOf(core, id)),
    hasArticles: ids.some((id) => publishedOf(core, id).count > 0),
  };
}

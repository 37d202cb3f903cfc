import * as z from "zod";
import { readHistory } from "../../core/messages/history";
import { markRead } from "../../core/messages/reading";
import { presumedReader, wantsPlainText } from "../../core/widget/sdk-compat";
import { id, success } from "../../protocol/fields";
import { historyPage, historyQuery } from "../../protocol/messages";
import { withPlainText } from "../../protocol/plain-text";
import { applicationCalling, widget } from "./plugin";

export const widgetConversationRoutes = widget()
  .get(
    "/conversations/:id/messages",
    ({ core, site, request, actor, params, query }) => {
      const reader = actor ?? presumedReader(core, applicationCalling({ core, site, request }), params.id);
      const page = readHistory(core, reader, params.id, query);
      return wantsPlainText(core, reader) ? { ...page, messages: page.messages.map(withPlainText) } : page;
    },
    {
      visitorIfNamed: true,
      query: historyQuery.extend({ order: z.enum(["asc", "desc"]).default("desc") }),
      response: historyPage,
      detail: {
        summary: "Read a conversation's history",
        description: "Newest first. `X-Visitor-Id` may be left out only where the application has SDK compatibility.",
      },
    },
  )
  .post(
    "/conversations/:id/read",
    async ({ core, actor, params, body }) => {
      await markRead(core, actor, params.id, body.messageId);
      return { success: true as const };
    },
    {
      visitorOnly: true,
      body: z.object({ messageId: id.optional() }),
      response: success,
      detail: {
        summary: "Mark a conversation as read",
        description: "Up to `messageId`, or all of it when the body is empty.",
      },
    },
  );

import * as z from "zod";
import { readHistory } from "../core/messages/history";
import { deleteMessage, editMessage } from "../core/messages/modify";
import { changesSince } from "../core/messages/replay";
import { type SendOptions, sendMessage } from "../core/messages/send";
import { createdOrRepeated } from "../http/plugin";
import { id, success } from "../protocol/fields";
import { MAX_LENGTH_OVER_REST } from "../protocol/limits";
import { historyPage, historyQuery, message, messageDraft, messageEdit } from "../protocol/messages";
import type { ServerEvent } from "../protocol/server-events";
import { type RestPlugin, rest } from "./plugin";

const overRest: SendOptions = { maxLength: MAX_LENGTH_OVER_REST };

/** Also served under `/widget`. */
export const sharedMessageRoutes = (plugin: RestPlugin) =>
  plugin
    .post(
      "/conversations/:id/messages",
      async ({ core, actor, params, body, status }) => {
        const { message, repeated } = await sendMessage(core, actor, params.id, body, overRest);
        return status(repeated ? 200 : 201, { message });
      },
      {
        participant: true,
        body: messageDraft,
        response: createdOrRepeated(z.object({ message })),
        failures: ["conversation_not_active"],
        detail: {
          summary: "Send a message",
          description: "A repeated `clientMessageId` answers 200 with the first message.",
        },
      },
    )
    .patch(
      "/conversations/:id/messages/:messageId",
      async ({ core, actor, params, body }) => {
        const edit = { conversationId: params.id, messageId: params.messageId, ...body };
        return { message: await editMessage(core, actor, edit, overRest) };
      },
      {
        visitorOrStaff: true,
        body: messageEdit,
        response: z.object({ message }),
        failures: ["edit_window_expired"],
        detail: { summary: "Edit one of my messages, within 15 minutes" },
      },
    )
    .delete(
      "/conversations/:id/messages/:messageId",
      async ({ core, actor, params }) => {
        await deleteMessage(core, actor, { conversationId: params.id, messageId: params.messageId });
        return { success: true as const };
      },
      {
        visitorOrStaff: true,
        response: success,
        failures: ["edit_window_expired"],
        detail: { summary: "Delete one of my messages, within 15 minutes" },
      },
    )
    .get(
      "/conversations/:id/changes",
      ({ core, actor, params, query }) => changesSince(core, actor, params.id, query.lastMessageId),
      {
        visitorOrStaff: true,
        query: z.object({
          lastMessageId: id.optional().describe("Without it, the sync starts from the first message."),
        }),
        response: z.object({
          events: z.array(z.object({ type: z.string(), payload: z.unknown().optional() }) as z.ZodType<ServerEvent>),
          hasMore: z.boolean().describe("Ask again at once, from the last message of the sync."),
        }),
        detail: {
          summary: "Poll for what has changed since a message",
          description: "The events that `room:join` would replay, ending with one `messages:sync`.",
        },
      },
    );

export const messageRoutes = sharedMessageRoutes(rest("Messages")).get(
  "/conversations/:id/messages",
  ({ core, actor, params, query }) => readHistory(core, actor, params.id, query),
  {
    participant: true,
    query: historyQuery,
    response: historyPage,
    detail: { summary: "Read a conversation's history", description: "Oldest first, without deleted messages." },
  },
);

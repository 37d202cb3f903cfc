import * as z from "zod";
import { changesSince } from "../core/changes/replay";
import { readHistory } from "../core/messages/history";
import { deleteMessage, editMessage } from "../core/messages/modify";
import { type SendOptions, sendMessage } from "../core/messages/send";
import { visitorOrStaff } from "../http/access";
import { route } from "../http/route";
import { id, success } from "../protocol/fields";
import { MAX_LENGTH_OVER_REST } from "../protocol/limits";
import { historyPage, historyQuery, message, messageDraft, messageEdit } from "../protocol/messages";

const overRest: SendOptions = { maxLength: MAX_LENGTH_OVER_REST };

export const messageRoutes = {
  send: route({
    method: "POST",
    path: "/conversations/:id/messages",
    summary: "Send a message",
    description: "A repeated `clientMessageId` answers 200 with the first message.",
    access: visitorOrStaff,
    body: messageDraft,
    status: 201,
    repeatable: true,
    response: z.object({ message }),
    failures: ["conversation_not_active"],
    async handle({ core, reply, actor, params, body }) {
      const { message, repeated } = await sendMessage(core, actor, params.id, body, overRest);
      if (repeated) reply.status = 200;
      return { message };
    },
  }),

  history: route({
    method: "GET",
    path: "/conversations/:id/messages",
    summary: "Read a conversation's history",
    description: "Oldest first, without deleted messages.",
    access: visitorOrStaff,
    query: historyQuery,
    response: historyPage,
    handle: ({ core, actor, params, query }) => readHistory(core, actor, params.id, query),
  }),

  edit: route({
    method: "PATCH",
    path: "/conversations/:id/messages/:messageId",
    summary: "Edit one of my messages, within 15 minutes",
    access: visitorOrStaff,
    body: messageEdit,
    response: z.object({ message }),
    failures: ["edit_window_expired"],
    async handle({ core, actor, params, body }) {
      const edit = { conversationId: params.id, messageId: params.messageId, ...body };
      return { message: await editMessage(core, actor, edit, overRest) };
    },
  }),

  delete: route({
    method: "DELETE",
    path: "/conversations/:id/messages/:messageId",
    summary: "Delete one of my messages, within 15 minutes",
    access: visitorOrStaff,
    response: success,
    failures: ["edit_window_expired"],
    async handle({ core, actor, params }) {
      await deleteMessage(core, actor, { conversationId: params.id, messageId: params.messageId });
      return { success: true as const };
    },
  }),

  changes: route({
    method: "GET",
    path: "/conversations/:id/changes",
    summary: "Poll for what has changed since a message",
    description: "The events that `room:join` would replay, ending with one `messages:sync`.",
    access: visitorOrStaff,
    query: z.object({ lastMessageId: id.optional().describe("Without it, the sync starts from the first message.") }),
    response: z.object({
      events: z.array(z.object({ type: z.string(), payload: z.unknown().optional() })),
      hasMore: z.boolean().describe("Ask again at once, from the last message of the sync."),
    }),
    handle: ({ core, actor, params, query }) => changesSince(core, actor, params.id, query.lastMessageId),
  }),
};

import * as z from "zod";
import { readThread } from "../core/messages/threads";
import { id } from "../protocol/fields";
import { message } from "../protocol/messages";
import { rest } from "./plugin";

export const threadRoutes = rest("Messages").get(
  "/conversations/:id/threads/:messageId",
  ({ core, actor, params, query }) =>
    readThread(core, actor, { conversationId: params.id, messageId: params.messageId }, query.before),
  {
    staffOnly: true,
    query: z.object({ before: id.optional().describe("Only replies older than this one.") }),
    response: z.object({
      parent: message.nullable().describe("Null once it has been deleted."),
      replies: z.array(message).describe("Oldest first."),
      hasMore: z.boolean(),
    }),
    detail: { summary: "Read a message and its latest 100 replies" },
  },
);

import * as z from "zod";
import { readThread } from "../core/chats/reading";
import { staffOnly } from "../http/access";
import { type Route, route } from "../http/route";
import { id } from "../protocol/fields";
import { message } from "../protocol/messages";

export const threadRoute: Route = route({
  method: "GET",
  path: "/conversations/:id/threads/:messageId",
  summary: "Read a message and its latest 100 replies",
  access: staffOnly,
  query: z.object({ before: id.optional().describe("Only replies older than this one.") }),
  response: z.object({
    parent: message.nullable().describe("Null once it has been deleted."),
    replies: z.array(message).describe("Oldest first."),
    hasMore: z.boolean(),
  }),
  handle: ({ core, actor, params, query }) =>
    readThread(core, actor, { conversationId: params.id, messageId: params.messageId }, query.before),
});

import * as z from "zod";
import type { Visitor } from "../../core/actor";
import { markRead } from "../../core/conversations/reading";
import { readHistory } from "../../core/messages/history";
import { presumedReader, wantsPlainText } from "../../core/widget/sdk-compat";
import { type Route, route } from "../../http/route";
import { id, success } from "../../protocol/fields";
import { historyPage, historyQuery, type Message } from "../../protocol/messages";
import { eventWithPlainText, withPlainText } from "../../protocol/plain-text";
import type { ServerEvent } from "../../protocol/server-events";
import { conversationRoutes } from "../conversations";
import { messageRoutes } from "../messages";
import { applicationCalling, keylessReader, keylessVisitor } from "./access";

/** The same handler, for a visitor without an API key. */
export function keyless(keyed: Route): Route {
  return { ...keyed, access: keylessVisitor };
}

/** As `keyless`, and with `simplify` applied to the answer where the application wants plain text. */
function keylessInPlainText<Result>(keyed: Route, simplify: (result: Result) => Result): Route {
  return {
    ...keyless(keyed),
    async handle(input) {
      const result = (await keyed.handle(input)) as Result;
      return wantsPlainText(input.core, input.actor as Visitor) ? simplify(result) : result;
    },
  };
}

function plainMessage(result: { message: Message }): { message: Message } {
  return { message: withPlainText(result.message) };
}

const history = route({
  method: "GET",
  path: "/conversations/:id/messages",
  summary: "Read a conversation's history",
  description: "Newest first. `X-Visitor-Id` may be left out only where the application has SDK compatibility.",
  access: keylessReader,
  query: historyQuery.extend({ order: z.enum(["asc", "desc"]).default("desc") }),
  response: historyPage,
  handle(input) {
    const { core, params, query } = input;
    const reader = input.actor ?? presumedReader(core, applicationCalling(input), params.id);
    const page = readHistory(core, reader, params.id, query);
    return wantsPlainText(core, reader) ? { ...page, messages: page.messages.map(withPlainText) } : page;
  },
});

const read = route({
  method: "POST",
  path: "/conversations/:id/read",
  summary: "Mark a conversation as read",
  description: "Up to `messageId`, or all of it when the body is empty.",
  access: keylessVisitor,
  body: z.object({ messageId: id.optional() }),
  response: success,
  async handle({ core, actor, params, body }) {
    await markRead(core, actor, params.id, body.messageId);
    return { success: true as const };
  },
});

export const keylessConversationRoutes: Route[] = [
  keyless(conversationRoutes.create),
  keyless(conversationRoutes.list),
  keyless(conversationRoutes.get),
  keyless(conversationRoutes.unread),
  read,
  history,
  keylessInPlainText(messageRoutes.send, plainMessage),
  keylessInPlainText(messageRoutes.edit, plainMessage),
  keyless(messageRoutes.delete),
  keylessInPlainText<{ events: ServerEvent[] }>(messageRoutes.changes, (result) => ({
    ...result,
    events: result.events.map(eventWithPlainText),
  })),
];

import * as z from "zod";
import type { Staff } from "../core/actor";
import {
  acceptConversation,
  leaveConversation,
  resolveConversation,
  transferConversation,
} from "../core/conversations/lifecycle";
import { getConversation } from "../core/conversations/present";
import type { Core } from "../core/core";
import { staffOnly } from "../http/access";
import { type Route, route } from "../http/route";
import { type StaffConversation, staffConversation } from "../protocol/conversations";
import { id } from "../protocol/fields";

function action<Body>(
  name: "accept" | "leave" | "resolve" | "transfer",
  summary: string,
  perform: (core: Core, staff: Staff, conversationId: string, body: Body) => Promise<void>,
  body?: z.ZodType<Body>,
): Route {
  return route({
    method: "POST",
    path: `/conversations/:id/${name}`,
    summary,
    access: staffOnly,
    body,
    response: z.object({ conversation: staffConversation }),
    failures:
      name === "accept" || name === "leave" ? ["conversation_not_active", "conflict"] : ["conversation_not_active"],
    async handle({ core, actor, params, body }) {
      await perform(core, actor, params.id, body);
      return { conversation: getConversation(core, actor, params.id) as StaffConversation };
    },
  });
}

export const lifecycleRoutes: Route[] = [
  action("accept", "Accept a pending conversation", acceptConversation),
  action("leave", "Put an active conversation back in the queue", leaveConversation),
  action("resolve", "Close a conversation", resolveConversation),
  action(
    "transfer",
    "Hand a conversation to a colleague, or take it over",
    (core, staff, conversationId, { userId }) => transferConversation(core, staff, conversationId, userId),
    z.object({ userId: id }),
  ),
];

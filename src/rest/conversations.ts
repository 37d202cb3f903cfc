import * as z from "zod";
import { createConversation } from "../core/conversations/create";
import { listConversations } from "../core/conversations/list";
import { getConversation } from "../core/conversations/present";
import { markRead } from "../core/conversations/reading";
import { countUnread } from "../core/conversations/unread";
import { invalid } from "../core/refusal";
import { visitorOnly, visitorOrStaff } from "../http/access";
import { route } from "../http/route";
import {
  conversation,
  conversationPage,
  conversationsQuery,
  newConversation,
  staffConversation,
} from "../protocol/conversations";
import { id, success } from "../protocol/fields";

const MAX_IDEMPOTENCY_KEY_LENGTH = 255;

export const conversationRoutes = {
  create: route({
    method: "POST",
    path: "/conversations",
    summary: "Start a conversation",
    access: visitorOnly,
    headers: { "Idempotency-Key": "A repeat with the same key answers 200 with the first conversation." },
    body: newConversation,
    status: 201,
    repeatable: true,
    response: z.object({ conversation }),
    async handle({ core, site, request, reply, actor, body }) {
      const idempotencyKey = request.headers.get("idempotency-key") || null;
      if (idempotencyKey && idempotencyKey.length > MAX_IDEMPOTENCY_KEY_LENGTH) {
        throw invalid("Idempotency-Key", `must be at most ${MAX_IDEMPOTENCY_KEY_LENGTH} characters`, "header");
      }
      const input = { subject: body.subject ?? null, idempotencyKey, address: site.addressOf(request) };
      const { id, repeated } = await createConversation(core, actor, input);
      if (repeated) reply.status = 200;
      return { conversation: getConversation(core, actor, id) };
    },
  }),

  list: route({
    method: "GET",
    path: "/conversations",
    summary: "List a visitor's conversations, or the staff's queue",
    description: "Most recently updated first.",
    access: visitorOrStaff,
    query: conversationsQuery,
    response: conversationPage,
    handle: ({ core, actor, query }) => listConversations(core, actor, query),
  }),

  get: route({
    method: "GET",
    path: "/conversations/:id",
    summary: "Get a conversation",
    access: visitorOrStaff,
    response: z.object({ conversation: z.union([staffConversation, conversation]) }),
    handle: ({ core, actor, params }) => ({ conversation: getConversation(core, actor, params.id) }),
  }),

  read: route({
    method: "POST",
    path: "/conversations/:id/read",
    summary: "Mark a conversation as read up to a message",
    description: "The read position only moves forward.",
    access: visitorOrStaff,
    body: z.object({ messageId: id }),
    response: success,
    async handle({ core, actor, params, body }) {
      await markRead(core, actor, params.id, body.messageId);
      return { success: true as const };
    },
  }),

  unread: route({
    method: "GET",
    path: "/conversations/:id/unread",
    summary: "Count unread messages",
    access: visitorOrStaff,
    response: z.object({ unreadCount: z.int() }),
    handle: ({ core, actor, params }) => ({ unreadCount: countUnread(core, actor, params.id) }),
  }),
};

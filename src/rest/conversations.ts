import * as z from "zod";
import { moveContext, readContext } from "../core/conversations/context";
import { createConversation } from "../core/conversations/create";
import { listConversations } from "../core/conversations/list";
import { getConversation } from "../core/conversations/present";
import { countUnread } from "../core/conversations/unread";
import { startMailConversation } from "../core/mailboxes/write-first";
import { markRead } from "../core/messages/reading";
import { invalid, Refusal } from "../core/refusal";
import { validate } from "../core/validate";
import { createdOrRepeated, header } from "../http/plugin";
import {
  conversation,
  conversationPage,
  conversationsQuery,
  newConversation,
  staffConversation,
} from "../protocol/conversations";
import { id, success } from "../protocol/fields";
import { newMailConversation } from "../protocol/mail";
import { contextClaim, visitorContext } from "../protocol/visitors";
import { conversationTopic } from "../socket/topics";
import { type RestPlugin, rest } from "./plugin";

const MAX_IDEMPOTENCY_KEY_LENGTH = 255;

/** Also served under `/widget`. */
export const sharedConversationRoutes = (plugin: RestPlugin) =>
  plugin
    .post(
      "/conversations",
      async ({ core, site, request, actor, body, status }) => {
        if (actor.kind === "staff") {
          if (body.channel !== "email")
            throw new Refusal("forbidden", "Only a visitor can start a chat. Staff can start an email.");
          const id = await startMailConversation(core, actor, validate(newMailConversation, body));
          return status(201, { conversation: getConversation(core, actor, id) });
        }
        const idempotencyKey = request.headers.get("idempotency-key") || null;
        if (idempotencyKey && idempotencyKey.length > MAX_IDEMPOTENCY_KEY_LENGTH) {
          throw invalid("Idempotency-Key", `must be at most ${MAX_IDEMPOTENCY_KEY_LENGTH} characters`, "header");
        }
        const input = {
          subject: body.subject ?? null,
          idempotencyKey,
          address: site.addressOf(request),
          context: body.context,
        };
        const { id, repeated } = await createConversation(core, actor, input);
        return status(repeated ? 200 : 201, { conversation: getConversation(core, actor, id) });
      },
      {
        visitorOrStaff: true,
        body: newConversation,
        response: createdOrRepeated(z.object({ conversation: z.union([staffConversation, conversation]) })),
        detail: {
          summary: "Start a conversation",
          parameters: [
            header("Idempotency-Key", "A repeat with the same key answers 200 with the first conversation."),
          ],
        },
      },
    )
    .get("/conversations", ({ core, actor, query }) => listConversations(core, actor, query), {
      visitorOrStaff: true,
      query: conversationsQuery,
      response: conversationPage,
      detail: {
        summary: "List a visitor's conversations, or the staff's queue",
        description: "Most recently updated first.",
      },
    })
    .get(
      "/conversations/:id",
      ({ core, actor, params }) => ({ conversation: getConversation(core, actor, params.id) }),
      {
        participant: true,
        response: z.object({ conversation: z.union([staffConversation, conversation]) }),
        detail: { summary: "Get a conversation" },
      },
    )
    .put(
      "/conversations/:id/context",
      async ({ core, actor, params, body }) => {
        await moveContext(core, actor, params.id, body);
        return { success: true as const };
      },
      {
        visitorOnly: true,
        body: contextClaim,
        response: success,
        failures: ["conversation_not_active"],
        detail: { summary: "Tell staff which page I am on now" },
      },
    )
    .get(
      "/conversations/:id/unread",
      ({ core, actor, params }) => ({ unreadCount: countUnread(core, actor, params.id) }),
      {
        visitorOrStaff: true,
        response: z.object({ unreadCount: z.int() }),
        detail: { summary: "Count unread messages" },
      },
    );

export const conversationRoutes = sharedConversationRoutes(rest("Conversations"))
  .get(
    "/conversations/:id/context",
    ({ core, site, actor, params }) => {
      const hasSocket = site.hasSubscribers([conversationTopic(params.id, false), conversationTopic(params.id, true)]);
      return { context: readContext(core, actor, params.id, hasSocket) };
    },
    {
      staffOnly: true,
      response: z.object({ context: visitorContext }),
      detail: { summary: "Read where the visitor is, and whether they are still there" },
    },
  )
  .post(
    "/conversations/:id/read",
    async ({ core, actor, params, body }) => {
      await markRead(core, actor, params.id, body.messageId);
      return { success: true as const };
    },
    {
      visitorOrStaff: true,
      body: z.object({ messageId: id }),
      response: success,
      detail: {
        summary: "Mark a conversation as read up to a message",
        description: "The read position only moves forward.",
      },
    },
  );

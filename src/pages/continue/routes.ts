import * as z from "zod";
import { markRead } from "../../core/conversations/reading";
import type { DocumentStore } from "../../core/documents/document-store";
import { sendMessage } from "../../core/messages/send";
import type { Notifications } from "../../core/notifications";
import type { ConversationWithVisitor } from "../../core/notifications/email/conversation";
import { followLink } from "../../core/notifications/email/follow-link";
import { rateConversation } from "../../core/ratings/ratings";
import { Refusal } from "../../core/refusal";
import { anybody } from "../../http/access";
import { BYTES, download } from "../../http/file-transfer";
import { type Call, type Route, route } from "../../http/route";
import { id, success } from "../../protocol/fields";
import { MAX_LENGTH_OVER_REST } from "../../protocol/limits";
import { messageDraft } from "../../protocol/messages";
import { newRating } from "../../protocol/ratings";
import { serveConversation, serveExpired } from "./conversation";
import { unsubscribeRoutes } from "./unsubscribe";

const byLink = { access: anybody, hidden: true } as const;

/** The pages behind the links in a visitor's email. No answer holds a message as JSON, which would name its sender's id. */
export function emailedLinkRoutes({ email: { links } }: Notifications, documents: DocumentStore): Route[] {
  const follow = ({ core, params }: Call & { params: { token: string } }): ConversationWithVisitor =>
    followLink(core, links, params.token);

  const action = <Body>(
    name: "messages" | "read" | "rating" | "revisable-rating",
    body: z.ZodType<Body>,
    act: (call: Call, found: ConversationWithVisitor, body: Body) => Promise<unknown>,
  ): Route =>
    route({
      ...byLink,
      method: "POST",
      path: `/continue/:token/${name}`,
      summary: "Act in the conversation as its visitor",
      body,
      response: success,
      async handle(call) {
        await act(call, follow(call), call.body);
        return { success: true as const };
      },
    });

  return [
    route({
      ...byLink,
      method: "GET",
      path: "/continue/:token",
      summary: "The conversation",
      query: z.object({ before: id.optional() }),
      response: "text/html",
      handle(call) {
        try {
          return serveConversation(call, follow(call), { token: call.params.token, before: call.query.before });
        } catch (error) {
          if (error instanceof Refusal && error.reason === "not_found") return serveExpired(call);
          throw error;
        }
      },
    }),
    route({
      ...byLink,
      method: "GET",
      path: "/continue/:token/documents/:documentId",
      summary: "An attachment",
      response: BYTES,
      async handle(call) {
        const { visitor, conversation } = follow(call);
        const address = { conversationId: conversation.id, documentId: call.params.documentId };
        return download(call, await documents.open(visitor, address));
      },
    }),
    action("messages", messageDraft.pick({ content: true, clientMessageId: true }), ({ core }, found, draft) =>
      sendMessage(
        core,
        found.visitor,
        found.conversation.id,
        { ...draft, contentFormat: "plain" },
        { maxLength: MAX_LENGTH_OVER_REST },
      ),
    ),
    action("read", z.object({ messageId: id }), ({ core }, { visitor, conversation }, { messageId }) =>
      markRead(core, visitor, conversation.id, messageId),
    ),
    action("rating", newRating, ({ core }, { visitor, conversation }, rating) =>
      rateConversation(core, visitor, conversation.id, rating),
    ),
    action("revisable-rating", newRating, ({ core }, { visitor, conversation }, rating) =>
      rateConversation(core, visitor, conversation.id, rating, { revise: true }),
    ),
    ...unsubscribeRoutes(links),
  ];
}

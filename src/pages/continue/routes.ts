import * as z from "zod";
import { markRead } from "../../core/messages/reading";
import { sendMessage } from "../../core/messages/send";
import type { ConversationWithVisitor } from "../../core/notifications/email/conversation";
import { followLink } from "../../core/notifications/email/follow-link";
import { rateConversation } from "../../core/ratings/ratings";
import { Refusal } from "../../core/refusal";
import { download } from "../../http/file-transfer";
import type { Parts } from "../../http/plugin";
import { id } from "../../protocol/fields";
import { MAX_LENGTH_OVER_REST } from "../../protocol/limits";
import { messageDraft } from "../../protocol/messages";
import { newRating } from "../../protocol/ratings";
import { atRoot } from "../../rest/plugin";
import { serveConversation, serveExpired } from "./conversation";

/** The pages behind the links in a visitor's email. No answer holds a message as JSON, which would name its sender's id. */
export const emailedLinkRoutes = atRoot()
  .get(
    "/continue/:token",
    (call) => {
      try {
        return serveConversation(call, follow(call), { token: call.params.token, before: call.query.before });
      } catch (error) {
        if (error instanceof Refusal && error.reason === "not_found") return serveExpired(call);
        throw error;
      }
    },
    { anybody: true, query: z.object({ before: id.optional() }) },
  )
  .get(
    "/continue/:token/documents/:documentId",
    async (call) => {
      const { visitor, conversation } = follow(call);
      const address = { conversationId: conversation.id, documentId: call.params.documentId };
      return download(call, await call.files.open(visitor, address));
    },
    { anybody: true },
  )
  .post(
    "/continue/:token/messages",
    async (call) => {
      const { visitor, conversation } = follow(call);
      const draft = { ...call.body, contentFormat: "plain" as const };
      await sendMessage(call.core, visitor, conversation.id, draft, { maxLength: MAX_LENGTH_OVER_REST });
      return { success: true };
    },
    { anybody: true, body: messageDraft.pick({ content: true, clientMessageId: true }) },
  )
  .post(
    "/continue/:token/read",
    async (call) => {
      const { visitor, conversation } = follow(call);
      await markRead(call.core, visitor, conversation.id, call.body.messageId);
      return { success: true };
    },
    { anybody: true, body: z.object({ messageId: id }) },
  )
  .post(
    "/continue/:token/rating",
    async (call) => {
      const { visitor, conversation } = follow(call);
      await rateConversation(call.core, visitor, conversation.id, call.body);
      return { success: true };
    },
    { anybody: true, body: newRating },
  )
  .post(
    "/continue/:token/revisable-rating",
    async (call) => {
      const { visitor, conversation } = follow(call);
      await rateConversation(call.core, visitor, conversation.id, call.body, { revise: true });
      return { success: true };
    },
    { anybody: true, body: newRating },
  );

function follow({ core, notifications, params }: Parts & { params: { token: string } }): ConversationWithVisitor {
  return followLink(core, notifications.email.links, params.token);
}

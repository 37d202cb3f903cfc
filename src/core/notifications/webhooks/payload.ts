import { eq, sql } from "drizzle-orm";
import type { ServerEvent } from "../../../protocol/server-events";
import { prepared } from "../../../store/database";
import { changes } from "../../../store/schema/changes";
import { conversations } from "../../../store/schema/conversations";
import { statusChangeEvent } from "../../conversations/lifecycle";
import type { Core } from "../../core";
import { filesOf } from "../../messages/details";
import { messageEvent } from "../../messages/events";
import { loadMessage } from "../../messages/find";
import { mailOf } from "../../messages/mail-details";
import { presentMessage } from "../../messages/present";

const changeAt = prepared((db) =>
  db
    .select({ change: changes, conversation: conversations })
    .from(changes)
    .innerJoin(conversations, eq(conversations.id, changes.conversationId))
    .where(eq(changes.seq, sql.placeholder("seq"))),
);

/** The socket's event for a change, built from what is stored now. Nothing, if it may not leave the server. */
export function eventAt(core: Core, seq: number | null): ServerEvent | undefined {
  const found = changeAt(core.db).get({ seq });
  if (!found || found.conversation.status === "team") return undefined;
  const { type, conversationId, messageId, userId } = found.change;

  switch (type) {
    case "conversation:new": {
      const { id, organizationId, applicationId, subject, createdAt, botId } = found.conversation;
      if (!applicationId) return undefined;
      const handledBy = botId ? "bot" : undefined;
      return { type, payload: { id, organizationId, applicationId, status: "pending", subject, createdAt, handledBy } };
    }
    case "conversation:accepted":
    case "conversation:released":
    case "conversation:resolved":
      return statusChangeEvent(core, { type, conversationId, userId });
    case "conversation:updated":
      return { type, payload: { conversationId } };
    case "message:new":
    case "message:edited":
    case "message:deleted":
    case "message:documents": {
      const message = loadMessage(core, messageId ?? "");
      if (!message || message.private || (message.deletedAt && type !== "message:deleted")) return undefined;
      if (type !== "message:new") return messageEvent(core, type, message);
      const shown = presentMessage(message, filesOf(core, [message.id]).get(message.id) ?? []);
      return { type, payload: { ...shown, email: mailOf(core, message) } };
    }
    default:
      return undefined;
  }
}

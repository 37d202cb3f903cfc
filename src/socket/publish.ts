import type { Server } from "bun";
import type { Notice } from "../core/chats/notices";
import { eventWithPlainText } from "../protocol/plain-text";
import { Connection } from "./connection";
import { conversationTopic, organizationTopic, userTopic } from "./topics";

/** Publishes the event to its audience, serialized at most once. A socket hears of its own edits and deletions only. */
export function publish(server: Server<unknown>, { audience, event, origin }: Notice): void {
  const sender = origin instanceof Connection && origin.isOpen ? origin : undefined;
  let frame: string | undefined;
  const toTopic = (topic: string, plainText = false): void => {
    if (server.subscriberCount(topic) === 0) return;
    frame ??= JSON.stringify(event);
    // A socket's own `publish` leaves that socket out.
    const from = sender?.socket.isSubscribed(topic) ? sender.socket : server;
    from.publish(topic, plainText ? JSON.stringify(eventWithPlainText(event)) : frame);
  };

  if (audience.organizationId) toTopic(organizationTopic(audience.organizationId));
  for (const userId of audience.userIds ?? []) toTopic(userTopic(userId));
  if (audience.conversationId) {
    toTopic(conversationTopic(audience.conversationId, false));
    toTopic(conversationTopic(audience.conversationId, true), true);
  }

  if (event.type === "message:edited" || event.type === "message:deleted") sender?.send(event);
}

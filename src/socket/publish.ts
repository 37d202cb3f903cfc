import type { Server } from "bun";
import type { Notice } from "../core/changes/notices";
import type { Message } from "../protocol/messages";
import { eventWithPlainText } from "../protocol/plain-text";
import { Connection } from "./connection";
import { organizationTopic, roomTopic, userTopic } from "./topics";

/** Publishes the event to its audience, serialized at most once. The socket that caused it gets a confirmation instead. */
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
  if (audience.room) {
    toTopic(roomTopic(audience.room, false));
    toTopic(roomTopic(audience.room, true), true);
  }

  if (!sender) return;
  if (event.type === "message:new") acknowledge(sender, event.payload);
  else if (event.type === "message:edited" || event.type === "message:deleted") sender.send(event);
}

export function acknowledge(sender: Connection, { id, clientMessageId, createdAt, documents }: Message): void {
  const payload = { clientMessageId: clientMessageId ?? "", serverMessageId: id, createdAt };
  sender.send({ type: "message:ack", payload: documents.length > 0 ? { ...payload, documents } : payload });
}

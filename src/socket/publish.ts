import type { Server } from "bun";
import type { Notice } from "../core/changes/notices";
import type { Message } from "../protocol/messages";
import { eventWithPlainText } from "../protocol/plain-text";
import { Connection } from "./connection";
import { organizationTopic, roomTopic, userTopic } from "./topics";

/** Serializes the event once and publishes it to its audience. The socket that caused it gets a confirmation instead. */
export function publish(server: Server<unknown>, { audience, event, origin }: Notice): void {
  const sender = origin instanceof Connection && origin.isOpen ? origin : undefined;
  // A socket's own `publish` leaves that socket out.
  const toTopic = (topic: string, frame: string): unknown =>
    (sender?.socket.isSubscribed(topic) ? sender.socket : server).publish(topic, frame);

  const frame = JSON.stringify(event);
  if (audience.organizationId) toTopic(organizationTopic(audience.organizationId), frame);
  for (const userId of audience.userIds ?? []) toTopic(userTopic(userId), frame);
  if (audience.room) {
    toTopic(roomTopic(audience.room, false), frame);
    const textRoom = roomTopic(audience.room, true);
    if (server.subscriberCount(textRoom) > 0) toTopic(textRoom, JSON.stringify(eventWithPlainText(event)));
  }

  if (!sender) return;
  if (event.type === "message:new") acknowledge(sender, event.payload);
  else if (event.type === "message:edited" || event.type === "message:deleted") sender.send(event);
}

export function acknowledge(sender: Connection, { id, clientMessageId, createdAt, documents }: Message): void {
  const payload = { clientMessageId: clientMessageId ?? "", serverMessageId: id, createdAt };
  sender.send({ type: "message:ack", payload: documents.length > 0 ? { ...payload, documents } : payload });
}

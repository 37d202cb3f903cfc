import { canRead, findChat, loadChat } from "../core/chats/access";
import { signalTyping } from "../core/chats/typing";
import type { Core } from "../core/core";
import { deleteMessage, editMessage } from "../core/messages/modify";
import { replay } from "../core/messages/replay";
import { sendMessage } from "../core/messages/send";
import { Refusal } from "../core/refusal";
import type { ClientEvent } from "../protocol/client-events";
import { MAX_LENGTH_ON_SOCKET } from "../protocol/limits";
import type { Message } from "../protocol/messages";
import type { Connection } from "./connection";
import { conversationIdOf, conversationTopic } from "./topics";

const MAX_ROOMS = 100;

export async function handleEvent(core: Core, connection: Connection, event: ClientEvent): Promise<void> {
  const { actor } = connection;
  const options = { maxLength: MAX_LENGTH_ON_SOCKET, origin: connection };
  switch (event.type) {
    case "message:send": {
      const onStored = (message: Message): void => acknowledge(connection, message);
      await sendMessage(core, actor, event.payload.conversationId, event.payload, { ...options, onStored });
      return;
    }
    case "message:edit":
      await editMessage(core, actor, event.payload, options);
      return;
    case "message:delete":
      await deleteMessage(core, actor, event.payload, connection);
      return;
    case "room:join":
      return join(core, connection, event.payload.conversationId, event.payload.lastMessageId);
    case "room:leave":
      connection.socket.unsubscribe(topicOf(connection, event.payload.conversationId));
      return;
    case "typing:start":
    case "typing:stop": {
      const { conversationId } = event.payload;
      if (event.type === "typing:start") connection.typingNoteIn = event.payload.private ? conversationId : undefined;
      const isNote = event.payload.private || connection.typingNoteIn === conversationId;
      return signalTyping(core, actor, { type: event.type, conversationId, private: isNote, origin: connection });
    }
    case "attention":
      if (actor.kind === "staff" && connection.isOpen)
        core.presence.setLooking(actor.id, connection, event.payload.looking);
      return;
    case "ping":
      return connection.send({ type: "pong" });
  }
}

function acknowledge(sender: Connection, { id, clientMessageId, createdAt, documents }: Message): void {
  const payload = { clientMessageId: clientMessageId ?? "", serverMessageId: id, createdAt };
  sender.send({ type: "message:ack", payload: documents.length > 0 ? { ...payload, documents } : payload });
}

async function join(
  core: Core,
  connection: Connection,
  conversationId: string,
  lastMessageId?: string | null,
): Promise<void> {
  const { actor, socket } = connection;
  const topic = topicOf(connection, conversationId);
  findChat(core, actor, conversationId);
  if (!socket.isSubscribed(topic) && socket.subscriptions.length >= MAX_ROOMS) {
    throw new Refusal("forbidden", `A socket can be in at most ${MAX_ROOMS} rooms. Leave one first.`);
  }
  if (lastMessageId) {
    // A live event in the middle of a replay would move the client's cursor past what it has not been sent yet.
    socket.unsubscribe(topic);
    for (const event of replay(core, actor, conversationId, lastMessageId)) {
      connection.send(event);
      if (event.type === "messages:sync" && !event.payload.hasMore) break;
      await connection.drained();
      if (!connection.isOpen) return;
      findChat(core, connection.actor, conversationId);
    }
  }
  // Nothing is awaited after the final sync, so no commit can fall between it and this.
  if (actor.kind !== "visitor") return;
  socket.subscribe(topic);
  core.presence.forgetPolls(conversationId);
}

function topicOf(connection: Connection, conversationId: string): string {
  return conversationTopic(conversationId, connection.claims.plainText === true);
}

/** Takes a visitor's socket out of the conversations that they may no longer read. */
export function leaveUnreadable(core: Core, { actor, socket }: Connection): void {
  for (const topic of socket.subscriptions) {
    const chat = loadChat(core, conversationIdOf(topic));
    if (!chat || !canRead(core, actor, chat)) socket.unsubscribe(topic);
  }
}

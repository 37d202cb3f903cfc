import { eq, sql } from "drizzle-orm";
import { prepared } from "../../store/database";
import { messages } from "../../store/schema/messages";
import type { Actor } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import type { MessageRow } from "./present";

const byId = prepared((db) =>
  db
    .select()
    .from(messages)
    .where(eq(messages.id, sql.placeholder("id"))),
);
const bySeq = prepared((db) =>
  db
    .select()
    .from(messages)
    .where(eq(messages.seq, sql.placeholder("seq"))),
);

/** With no check on who is asking, deleted or not: for the server's own work. */
export function loadMessage(core: Core, id: string): MessageRow | undefined {
  return byId(core.db).get({ id });
}

/** As `loadMessage`. */
export function messageAt(core: Core, seq: number): MessageRow | undefined {
  return bySeq(core.db).get({ seq });
}

/** A message that the actor can see in a chat that they are known to have access to. */
export function findMessage(core: Core, actor: Actor, conversationId: string, id: string): MessageRow {
  const message = findEvenIfDeleted(core, actor, conversationId, id);
  if (!message || message.deletedAt) throw messageNotFound(id);
  return message;
}

/** A message's place in the conversation. A deleted one keeps its place; to a visitor, a note never had one. */
export function findCursor(core: Core, actor: Actor, conversationId: string, id: string): number | undefined {
  return findEvenIfDeleted(core, actor, conversationId, id)?.seq;
}

export function messageNotFound(id: string): Refusal {
  return new Refusal("message_not_found", `Message ${id} was not found in this conversation.`);
}

export function findEvenIfDeleted(
  core: Core,
  actor: Actor,
  conversationId: string,
  id: string,
): MessageRow | undefined {
  const message = loadMessage(core, id);
  const visible = message?.conversationId === conversationId && (actor.kind === "staff" || !message.private);
  return visible ? message : undefined;
}

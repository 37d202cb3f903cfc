import type { Actor } from "../core/actor";

// Bun does not deduplicate across topics, so no event is ever published to two that one socket could be in.

/** A conversation's visitor. Clients that want rich text as plain text have a topic of their own. */
export function conversationTopic(conversationId: string, plainText: boolean): string {
  return plainText ? `text:${conversationId}` : conversationId;
}

export function conversationIdOf(topic: string): string {
  return topic.replace(/^text:/, "");
}

export function organizationTopic(id: string): string {
  return `org:${id}`;
}

export function userTopic(id: string): string {
  return `user:${id}`;
}

/** Staff hear of everything in their organization and their team chats without joining. */
export function standingTopics(actor: Actor): string[] {
  return actor.kind === "staff" ? [organizationTopic(actor.organizationId), userTopic(actor.id)] : [];
}

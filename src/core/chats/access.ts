import { and, eq, sql } from "drizzle-orm";
import { prepared } from "../../store/database";
import { direct, named } from "../../store/direct";
import { conversations, members } from "../../store/schema/conversations";
import type { Actor, Staff } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";

export const chatColumns = {
  key: conversations.key,
  id: conversations.id,
  organizationId: conversations.organizationId,
  status: conversations.status,
  applicationId: conversations.applicationId,
  visitorId: conversations.visitorId,
  signedId: conversations.signedId,
  assignedTo: conversations.assignedTo,
  channel: conversations.channel,
  repliesByEmail: conversations.repliesByEmail,
  teamId: conversations.teamId,
  snoozedUntil: conversations.snoozedUntil,
  handledBy: conversations.handledBy,
  botId: conversations.botId,
};

/** What the rules need to know of a support conversation or a team chat. */
export type Chat = Pick<typeof conversations.$inferSelect, keyof typeof chatColumns>;

const chatById = direct<Chat>((db) =>
  db
    .select(named(chatColumns))
    .from(conversations)
    .where(eq(conversations.id, sql.placeholder("id"))),
);

const membership = prepared((db) =>
  db
    .select({ userId: members.userId })
    .from(members)
    .where(and(eq(members.conversationId, sql.placeholder("id")), eq(members.userId, sql.placeholder("userId")))),
);

const membersOf = prepared((db) =>
  db
    .select({ userId: members.userId })
    .from(members)
    .where(eq(members.conversationId, sql.placeholder("id"))),
);

/** With no check on who is asking: for the server's own work. */
export function loadChat(core: Core, id: string): Chat | undefined {
  return core.cache.chat(id, () => chatById(core.db).get({ id }));
}

/** The chat as it is now, after this write has changed it. */
export function reloadChat(core: Core, chat: Chat): Chat {
  return loadChat(core, chat.id) ?? chat;
}

/** Outsiders get the same answer as for an id that does not exist. */
export function findChat(core: Core, actor: Actor, id: string): Chat {
  const chat = loadChat(core, id);
  if (chat && canRead(core, actor, chat)) return chat;
  throw conversationNotFound(id);
}

/** As `findChat`, for what makes sense only with a visitor. */
export function findSupportChat(core: Core, actor: Actor, id: string): Chat {
  const chat = findChat(core, actor, id);
  if (chat.status === "team") throw conversationNotFound(id);
  return chat;
}

export function conversationNotFound(id: string): Refusal {
  return new Refusal("not_found", `Conversation ${id} was not found.`);
}

export function memberIds(core: Core, chatId: string): string[] {
  return membersOf(core.db)
    .all({ id: chatId })
    .map(({ userId }) => userId);
}

export function requireOpen(chat: Chat): void {
  if (chat.status === "closed") throw new Refusal("conversation_not_active", `Conversation ${chat.id} is closed.`);
}

/** Anyone may handle a conversation that is waiting; one that is taken, only its assignee or an admin. */
export function mayHandle(staff: Staff, chat: Chat): boolean {
  return chat.status !== "active" || chat.assignedTo === staff.id || staff.role === "admin";
}

export function requireHandler(staff: Staff, chat: Chat): void {
  if (mayHandle(staff, chat)) return;
  throw new Refusal("forbidden", "This conversation is assigned to someone else. Take it over first, or write a note.");
}

export function canRead(core: Core, actor: Actor, chat: Chat): boolean {
  if (actor.kind === "visitor") {
    const isTheirs = chat.visitorId === actor.id || chat.signedId === actor.sharedAs;
    return isTheirs && chat.applicationId === actor.applicationId;
  }
  if (actor.kind === "bot") return chat.botId === actor.id && chat.handledBy === "bot";
  if (chat.organizationId !== actor.organizationId) return false;
  if (chat.status !== "team" || actor.role === "assistant") return true;
  return membership(core.db).get({ id: chat.id, userId: actor.id }) !== undefined;
}

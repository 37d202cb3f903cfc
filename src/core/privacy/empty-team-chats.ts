import { and, eq, inArray, notExists } from "drizzle-orm";
import { organizations } from "../../store/schema/accounts";
import { conversations, members } from "../../store/schema/conversations";
import { loadChat } from "../chats/access";
import type { Core } from "../core";
import { eraseSome } from "./erase";

// Only a member can add a member, so a team chat that has none can never be opened again.

/** Erases a chat that nobody is in, with its files, a batch of messages to a write. */
export async function eraseDesertedChat(core: Core, id: string): Promise<void> {
  for (let isGone = false; !isGone; ) {
    isGone = await core.writer.commit((tx) => {
      const chat = loadChat(core, id);
      return !chat || eraseSome(core, tx, id, chat.organizationId).conversations > 0;
    });
  }
}

/** Those whose last member was removed from the staff, and those whose erasure a crash cut short. */
export function desertedChatIds(core: Core): string[] {
  return core.db
    .select({ id: conversations.id })
    .from(conversations)
    .where(
      and(
        // Always true, and keeps SQLite on the index that leads straight to team chats.
        inArray(conversations.organizationId, core.db.select({ id: organizations.id }).from(organizations)),
        eq(conversations.status, "team"),
        notExists(core.db.select().from(members).where(eq(members.conversationId, conversations.id))),
      ),
    )
    .all()
    .map(({ id }) => id);
}

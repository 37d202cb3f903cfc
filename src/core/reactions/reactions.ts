import { and, eq } from "drizzle-orm";
import { MAX_REACTIONS, withoutVariants } from "../../protocol/chats";
import { reactions } from "../../store/schema/reactions";
import type { Staff } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { messageChanged } from "../messages/events";
import type { MessageAddress } from "../messages/modify";
import { invalid, Refusal } from "../refusal";
import { writeOnMessage } from "./on-message";

export type ReactionRow = typeof reactions.$inferSelect;

/** By its shape and not from a list, so that emoji newer than this server work too. */
const PICTURE = String.raw`\p{Extended_Pictographic}\uFE0F?\p{Emoji_Modifier}?[\u{E0020}-\u{E007F}]*`;
const EMOJI = new RegExp(String.raw`^(${PICTURE}(\u200D${PICTURE})*|\p{RI}{2}|[0-9#*]\uFE0F?\u20E3)$`, "u");

/** Reacting twice with one emoji answers with the first reaction. */
export function react(
  core: Core,
  staff: Staff,
  address: MessageAddress,
  emoji: string,
): Promise<{ reaction: ReactionRow; repeated: boolean }> {
  return writeOnMessage(core, staff, address, (tx, chat, message) => {
    if (!EMOJI.test(emoji)) throw invalid("emoji", "must be one emoji");
    const mine = core.db
      .select()
      .from(reactions)
      .where(and(eq(reactions.messageId, message.id), eq(reactions.userId, staff.id)))
      .all();
    const first = mine.find((each) => withoutVariants(each.emoji) === withoutVariants(emoji));
    if (first) return { reaction: first, repeated: true };
    if (mine.length >= MAX_REACTIONS) {
      throw invalid("emoji", `is one too many: you can have ${MAX_REACTIONS} reactions on a message`);
    }

    const createdAt = timestamp(core.clock);
    const reaction = { id: crypto.randomUUID(), messageId: message.id, userId: staff.id, emoji, createdAt };
    tx.db.insert(reactions).values(reaction).run();
    messageChanged(core, tx, { type: "message:updated", chat, message });
    return { reaction, repeated: false };
  });
}

export function removeReaction(core: Core, staff: Staff, address: MessageAddress, id: string): Promise<ReactionRow> {
  return writeOnMessage(core, staff, address, (tx, chat, message) => {
    const reaction = core.db.select().from(reactions).where(eq(reactions.id, id)).get();
    if (reaction?.messageId !== message.id) throw new Refusal("not_found", `Reaction ${id} was not found.`);
    if (reaction.userId !== staff.id) throw new Refusal("forbidden", "You can only remove your own reactions.");
    tx.db.delete(reactions).where(eq(reactions.id, id)).run();
    messageChanged(core, tx, { type: "message:updated", chat, message });
    return reaction;
  });
}

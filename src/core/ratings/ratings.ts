import { eq } from "drizzle-orm";
import type { NewRating, Rating } from "../../protocol/ratings";
import { ratings } from "../../store/schema/ratings";
import type { Actor, Visitor } from "../actor";
import { findSupportChat } from "../chats/access";
import { timestamp } from "../clock";
import { conversationChanged } from "../conversations/changed";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { requireNotBlocked } from "../visitors/blocks";

const REVISION_MS = 60 * 60_000;

export function findRating(core: Core, actor: Actor, conversationId: string): Rating | null {
  return loadRating(core, findSupportChat(core, actor, conversationId).id);
}

/** With `revise`, it replaces a rating of the last hour, so that a score can be saved before its comment is written. */
export function rateConversation(
  core: Core,
  visitor: Visitor,
  conversationId: string,
  { score, comment }: NewRating,
  { revise = false }: { revise?: boolean } = {},
): Promise<Rating> {
  requireNotBlocked(core, visitor);
  return core.writer.commit((tx) => {
    const chat = findSupportChat(core, visitor, conversationId);
    if (chat.status !== "closed") throw new Refusal("conflict", "A conversation can be rated once it is resolved.");
    const first = loadRating(core, chat.id);
    if (first && !(revise && core.clock.now() - Date.parse(first.createdAt) < REVISION_MS)) {
      throw new Refusal("conflict", "This conversation has already been rated.");
    }
    const rating = { score, comment: comment ?? null, createdAt: first?.createdAt ?? timestamp(core.clock) };
    tx.db
      .insert(ratings)
      .values({ conversationId, ...rating })
      .onConflictDoUpdate({ target: ratings.conversationId, set: rating })
      .run();
    conversationChanged(core, tx, chat);
    return rating;
  });
}

/** With no check on who is asking. */
export function loadRating(core: Core, conversationId: string): Rating | null {
  const { score, comment, createdAt } = ratings;
  return (
    core.db
      .select({ score, comment, createdAt })
      .from(ratings)
      .where(eq(ratings.conversationId, conversationId))
      .get() ?? null
  );
}

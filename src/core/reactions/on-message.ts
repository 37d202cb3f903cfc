import { eq } from "drizzle-orm";
import { bookmarks, feedbacks, reactions } from "../../store/schema/reactions";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { type Chat, findChat } from "../chats/access";
import type { Core } from "../core";
import { findMessage } from "../messages/find";
import type { MessageAddress } from "../messages/modify";
import type { MessageRow } from "../messages/present";
import type { RateLimit } from "../rate-limits/limiter";

const LIMIT: RateLimit = { of: "reactions, bookmarks and ratings", burst: 200, perMinute: 300 };

/** Runs `work` in a write, once it is known that the message is there and can be read. */
export function writeOnMessage<Result>(
  core: Core,
  staff: Staff,
  { conversationId, messageId }: MessageAddress,
  work: (tx: Transaction, chat: Chat, message: MessageRow) => Result,
): Promise<Result> {
  core.limiter.spend(LIMIT, staff.id);
  return core.writer.commit((tx) => {
    const chat = findChat(core, staff, conversationId);
    return work(tx, chat, findMessage(core, staff, chat.id, messageId));
  });
}

/** Feedback on the assistant goes too. */
export function removeReactionsAndBookmarks(tx: Transaction, messageId: string): void {
  for (const table of [reactions, bookmarks, feedbacks]) {
    tx.db.delete(table).where(eq(table.messageId, messageId)).run();
  }
}

import { and, eq, sql } from "drizzle-orm";
import { prepared } from "../../store/database";
import { inList } from "../../store/placeholders";
import { feedbacks } from "../../store/schema/reactions";
import type { Staff } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import type { MessageAddress } from "../messages/modify";
import { Refusal } from "../refusal";
import { writeOnMessage } from "./on-message";

export type FeedbackRow = typeof feedbacks.$inferSelect;

const onMessages = prepared((db) =>
  db
    .select()
    .from(feedbacks)
    .where(and(inList(feedbacks.messageId, "ids"), eq(feedbacks.userId, sql.placeholder("userId")))),
);

/** The user's own, for a whole page of messages. */
export function feedbacksOn(core: Core, staff: Staff, messageIds: string[]): FeedbackRow[] {
  return onMessages(core.db).all({ ids: JSON.stringify(messageIds), userId: staff.id });
}

/** Each person has one opinion of a message, so a second replaces the first. */
export function giveFeedback(
  core: Core,
  staff: Staff,
  address: MessageAddress,
  opinion: Pick<FeedbackRow, "rating" | "comment">,
): Promise<{ feedback: FeedbackRow; replaced: boolean }> {
  return writeOnMessage(core, staff, address, (tx, _chat, message) => {
    if (message.senderRole !== "assistant") {
      throw new Refusal("unprocessable", "Feedback can only be given on the assistant's messages.");
    }
    const id = crypto.randomUUID();
    const feedback = tx.db
      .insert(feedbacks)
      .values({ id, messageId: message.id, userId: staff.id, ...opinion, createdAt: timestamp(core.clock) })
      .onConflictDoUpdate({ target: [feedbacks.messageId, feedbacks.userId], set: opinion })
      .returning()
      .get();
    return { feedback, replaced: feedback.id !== id };
  });
}

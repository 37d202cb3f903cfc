import { and, eq, isNotNull, sql } from "drizzle-orm";
import { prepared } from "../../store/database";
import { conversations } from "../../store/schema/conversations";
import type { Transaction } from "../../store/writer";
import type { Chat } from "../chats/access";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { afterOfficeTime } from "./schedule";
import { keptSettings } from "./settings";

const { dueAt, targetsMet, targetsMissed, key } = conversations;

const dueOf = prepared((db) =>
  db
    .select({ dueAt })
    .from(conversations)
    .where(eq(key, sql.placeholder("key"))),
);

/** A customer has begun to wait for staff, or waits on. Without a target this costs no statement. */
export function startReplyTarget(core: Core, tx: Transaction, chat: Chat): void {
  const { officeHours, replyTarget } = keptSettings(core, chat.applicationId ?? "");
  if (!replyTarget || chat.handledBy === "bot" || dueOf(core.db).get({ key: chat.key })?.dueAt) return;
  const due = new Date(afterOfficeTime(officeHours, core.clock.now(), replyTarget * 60_000)).toISOString();
  tx.db.update(conversations).set({ dueAt: due }).where(eq(key, chat.key)).run();
}

/** Staff have replied, in time or not. */
export function judgeReply(core: Core, tx: Transaction, chat: Chat): void {
  if (!keptSettings(core, chat.applicationId ?? "").replyTarget) return;
  const now = timestamp(core.clock);
  tx.db
    .update(conversations)
    .set({
      dueAt: null,
      targetsMet: sql`${targetsMet} + (${dueAt} >= ${now})`,
      targetsMissed: sql`${targetsMissed} + (${dueAt} < ${now})`,
    })
    .where(and(eq(key, chat.key), isNotNull(dueAt)))
    .run();
}

import { lte, sql } from "drizzle-orm";
import { prepared } from "../../store/database";
import { conversations } from "../../store/schema/conversations";
import type { Transaction } from "../../store/writer";
import type { Chat } from "../chats/access";
import { requireOpen } from "../chats/access";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { invalid } from "../refusal";
import { updateConversation } from "./changed";
import type { Doer } from "./events";
import { logEvent } from "./events";
import { addUnreadMark } from "./unread";

const MAX_SNOOZE_MS = 366 * 24 * 3_600_000;
const BATCH = 100;

const overdue = prepared((db) =>
  db
    .select()
    .from(conversations)
    .where(lte(conversations.snoozedUntil, sql.placeholder("now")))
    .limit(BATCH),
);

/** Null ends the snooze. */
export function snooze(core: Core, tx: Transaction, chat: Chat, until: string | null, by: Doer): void {
  if (until === chat.snoozedUntil) return;
  if (until !== null) {
    requireOpen(chat);
    const ahead = Date.parse(until) - core.clock.now();
    if (ahead <= 0 || ahead > MAX_SNOOZE_MS) throw invalid("snoozedUntil", "must be in the future, and within a year");
  }
  updateConversation(core, tx, chat, { snoozedUntil: until });
  logEvent(core, tx, chat, until ? "snoozed" : "unsnoozed", by, until);
}

/** Ends the snoozes whose time has come. Each is then unread for whoever has it, so that they notice. */
export async function endDueSnoozes(core: Core): Promise<void> {
  const due = (): Chat[] => overdue(core.db).all({ now: timestamp(core.clock) });
  while (due().length > 0) {
    await core.writer.commit((tx) => {
      for (const chat of due()) {
        updateConversation(core, tx, chat, { snoozedUntil: null });
        logEvent(core, tx, chat, "unsnoozed", undefined, "time");
        if (chat.assignedTo) addUnreadMark(tx, chat, chat.assignedTo);
      }
    });
  }
}

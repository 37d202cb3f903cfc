import { eq, sql } from "drizzle-orm";
import type { WritableDb } from "../../store/database";
import { direct } from "../../store/direct";
import { param } from "../../store/placeholders";
import { conversations } from "../../store/schema/conversations";
import type { Transaction } from "../../store/writer";
import type { MessageRow } from "./present";

const moved = { activitySeq: param("seq"), updatedAt: param("createdAt") };
const thisConversation = eq(conversations.key, sql.placeholder("conversationKey"));

const programWrote = direct((db: WritableDb) => db.update(conversations).set(moved).where(thisConversation));

const visitorWrote = direct((db: WritableDb) =>
  db
    .update(conversations)
    .set({ ...moved, waitingSince: sql`coalesce(${conversations.waitingSince}, ${param("createdAt")})` })
    .where(thisConversation),
);

const staffWrote = direct((db: WritableDb) =>
  db
    .update(conversations)
    .set({
      ...moved,
      answeredSeq: param("seq"),
      waitingSince: null,
      firstResponseAt: sql`coalesce(${conversations.firstResponseAt}, ${param("createdAt")})`,
      firstResponseBy: sql`coalesce(${conversations.firstResponseBy}, ${param("senderId")})`,
    })
    .where(thisConversation),
);

/** Brings the conversation to the top. A note leaves no trace that the visitor could notice. */
export function noteActivity(tx: Transaction, message: MessageRow, isAutomatic = false): void {
  if (message.private) return;
  // What a program writes neither starts a wait nor ends one.
  if (isAutomatic || message.senderRole === "assistant") programWrote(tx.db).run(message);
  else (message.senderRole === "visitor" ? visitorWrote : staffWrote)(tx.db).run(message);
}

import { eq } from "drizzle-orm";
import { mails } from "../../store/schema/mail";
import type { Transaction } from "../../store/writer";
import { loadChat } from "../chats/access";
import type { Core } from "../core";
import { messageChanged } from "../messages/events";
import type { MailRow } from "../messages/mail-details";
import type { MessageRow } from "../messages/present";

/** Records what has become of a reply, and tells staff. */
export function setMailStatus(
  core: Core,
  tx: Transaction,
  message: MessageRow,
  status: MailRow["status"],
  error: string | null = null,
): void {
  const chat = loadChat(core, message.conversationId);
  const changed = tx.db.update(mails).set({ status, error }).where(eq(mails.messageSeq, message.seq)).returning().get();
  if (chat && changed && status !== "sending") messageChanged(core, tx, { type: "message:updated", chat, message });
}

export function dropUnsentMail(tx: Transaction, message: MessageRow): void {
  if (message.mail) tx.db.delete(mails).where(eq(mails.messageSeq, message.seq)).run();
}

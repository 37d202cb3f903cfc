import { eq } from "drizzle-orm";
import { mails } from "../../store/schema/mail";
import type { Transaction } from "../../store/writer";
import { loadChat } from "../chats/access";
import type { Core } from "../core";
import { messageChanged } from "../messages/events";
import type { MailRow } from "../messages/mail-details";
import { loadMail } from "../messages/mail-details";
import type { MessageRow } from "../messages/present";
import { inAscii } from "./threads";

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

/** Call it before the reply is marked as failed. Addresses that are not its recipients leave it unknown who has it. */
export function noteUndelivered(core: Core, tx: Transaction, message: MessageRow, addresses: string[]): void {
  const mail = loadMail(core, message.seq);
  if (!mail) return;
  const failed = [...addresses, ...(mail.status === "failed" ? (mail.undelivered ?? []) : [])].map(inAscii);
  const undelivered = [...mail.to, ...mail.cc].filter((address) => failed.includes(inAscii(address)));
  tx.db
    .update(mails)
    .set({ undelivered: undelivered.length > 0 ? undelivered : null })
    .where(eq(mails.messageSeq, message.seq))
    .run();
}

export function dropUnsentMail(tx: Transaction, message: MessageRow): void {
  if (message.mail) tx.db.delete(mails).where(eq(mails.messageSeq, message.seq)).run();
}

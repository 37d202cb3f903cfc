import { and, inArray, sql } from "drizzle-orm";
import type { SendMailOptions } from "nodemailer";
import { fileNameOf } from "../../../protocol/files";
import { plainToHtml } from "../../../rich-text/plain-html";
import { filePath } from "../../../store/folder";
import { outbox } from "../../../store/schema/outbox";
import type { Transaction } from "../../../store/writer";
import { loadChat } from "../../chats/access";
import type { Core } from "../../core";
import { noteUndelivered, setMailStatus } from "../../mailboxes/delivery-status";
import type { MailboxRow } from "../../mailboxes/find";
import { allMailboxes } from "../../mailboxes/find";
import { loadThread, mailboxOfThread, signatureOf } from "../../mailboxes/threads";
import { filesOf } from "../../messages/details";
import { messageAt } from "../../messages/find";
import type { MailRow } from "../../messages/mail-details";
import { loadMail } from "../../messages/mail-details";
import type { MessageRow } from "../../messages/present";
import type { EmailContext } from "../email/kind";
import { asRecipient } from "../email/smtp";
import type { DeliveryKind } from "../outbox/destination";
import type { Entry, Outcome } from "../outbox/entries";
import { isLastAttempt, MINUTE } from "../outbox/entries";
import { NO_MAILBOX } from "./queue";
import { type Attempted, sendFromMailbox, threadHeaders } from "./transport";

const UPLOADS_AWAITED_MS = 30 * MINUTE;

/** Replies in conversations that go on by email. The write that stores one queues it. */
export const mailboxReplies: DeliveryKind = {
  destinations: (core, { email }) =>
    hasMailToSend(core)
      ? [
          {
            lane: "mailboxes",
            maxAtOnce: 4,
            isUrgent: false,
            sinceSeq: Number.POSITIVE_INFINITY,
            queue() {},
            deliver: (entry, signal) => deliver(core, email, entry, signal),
          },
        ]
      : [],
};

/** Replies may still be waiting when the last mailbox goes, and must then be seen to fail. */
function hasMailToSend(core: Core): boolean {
  const waiting = and(
    sql`${outbox.status} = 'pending' and ${outbox.webhookId} is null`,
    inArray(outbox.kind, ["reply", "automatic"]),
  );
  const isLeftOver = (): boolean => core.db.select({ seq: outbox.seq }).from(outbox).where(waiting).get() !== undefined;
  return allMailboxes(core).length > 0 || core.directory.kept("mail left over", isLeftOver);
}

async function deliver(core: Core, context: EmailContext, entry: Entry, signal: AbortSignal): Promise<Outcome> {
  const queued = messageAt(core, entry.changeSeq ?? 0);
  if (!queued) return { result: "skipped" };
  const isUploading = (filesOf(core, [queued.id]).get(queued.id) ?? []).some(
    ({ uploadStatus }) => uploadStatus !== "uploaded",
  );
  if (isUploading && core.clock.now() < Date.parse(entry.createdAt) + UPLOADS_AWAITED_MS) {
    return { result: "postponed", until: core.clock.now() + 1000 };
  }
  // From this write on it cannot be edited, so what leaves is what stays on record.
  const locked = await core.writer.commit((tx) => {
    const [message, mail] = [messageAt(core, queued.seq), loadMail(core, queued.seq)];
    if (!message || message.private || (mail?.status !== "waiting" && mail?.status !== "sending")) return undefined;
    setMailStatus(core, tx, message, "sending");
    return { message, mail };
  });
  if (!locked) return { result: "skipped" };

  const { message, mail } = locked;
  const [chat, thread] = [loadChat(core, message.conversationId), loadThread(core, message.conversationId)];
  const mailbox = chat && thread && mailboxOfThread(core, chat, thread);
  const outcome: Attempted =
    mailbox && !isUploading
      ? await sendFromMailbox(core, context, mailbox, compose(core, mailbox, message, mail), signal)
      : { result: "failed", final: true, error: mailbox ? "Its files were never uploaded." : NO_MAILBOX };
  const alongside = (tx: Transaction): void => {
    // A bounce can be quicker than this write.
    if (loadMail(core, message.seq)?.status !== "sending") return;
    if (outcome.refused) noteUndelivered(core, tx, message, outcome.refused);
    if (outcome.result === "delivered") setMailStatus(core, tx, message, "sent");
    else setMailStatus(core, tx, message, outcome.final || isLastAttempt(entry) ? "failed" : "waiting", outcome.error);
  };
  return { ...outcome, alongside };
}

/** It holds this one message and quotes nothing, so no note and nobody else's words can leave with it. */
function compose(core: Core, mailbox: MailboxRow, message: MessageRow, mail: MailRow): SendMailOptions {
  const signature = mail.automatic ? "" : signatureOf(core, mailbox, message.senderName);
  const body = message.contentHtml ?? `<p>${plainToHtml(message.content)}</p>`;
  const footer = signature && `<p style="color:#675f54">${plainToHtml(signature)}</p>`;
  return {
    ...threadHeaders(message.id, mailbox, mail.answers),
    to: mail.to.map(asRecipient),
    cc: mail.cc.map(asRecipient),
    ...(mail.undelivered && { envelope: { from: mailbox.address, to: mail.undelivered.map(asRecipient) } }),
    subject: mail.subject,
    headers: mail.automatic ? { "Auto-Submitted": "auto-replied", "X-Auto-Response-Suppress": "All" } : {},
    text: `${message.contentText ?? message.content}${signature && `\n\n-- \n${signature}`}\n`,
    html: `<!doctype html><html><body><div dir="auto">${body}${footer}</div></body></html>`,
    attachments: (filesOf(core, [message.id]).get(message.id) ?? []).map((file) => ({
      filename: fileNameOf(file).replace(/\p{Cc}/gu, "_"),
      path: filePath(core.dataDir, file.id),
    })),
  };
}

import { and, eq } from "drizzle-orm";
import type { Recipients } from "../../../protocol/mail";
import { mails } from "../../../store/schema/mail";
import { inConversation, messages } from "../../../store/schema/messages";
import type { Transaction } from "../../../store/writer";
import type { Staff } from "../../actor";
import type { Chat } from "../../chats/access";
import { findSupportChat } from "../../chats/access";
import { loadRow } from "../../conversations/changed";
import type { Core } from "../../core";
import { setMailStatus } from "../../mailboxes/delivery-status";
import type { MailboxRow } from "../../mailboxes/find";
import type { MailThread } from "../../mailboxes/threads";
import { loadThread, mailboxOfThread, ownMailIds, rememberMailIds, saveThread } from "../../mailboxes/threads";
import { findMessage } from "../../messages/find";
import { loadMail } from "../../messages/mail-details";
import type { MessageAddress } from "../../messages/modify";
import type { MessageRow } from "../../messages/present";
import { Refusal } from "../../refusal";
import { DAY, enqueue, fromNow } from "../outbox/entries";
import type { Quota } from "../outbox/quotas";
import { isOverQuota } from "../outbox/quotas";

/** Time enough to take a reply back, or to mend it. */
const SEND_AFTER_MS = 5000;
/** Counted for each address, so that a responder which hides what it is cannot keep a loop going. */
const AUTOMATIC_REPLIES: Quota = { kind: "automatic", deliveries: 3, windowMs: DAY };

/** Runs in the write that stores the reply, so the one is never there without the other. */
export function queueReply(core: Core, tx: Transaction, chat: Chat, message: MessageRow, chosen?: Recipients): void {
  const thread = loadThread(core, chat.id);
  const mailbox = thread && mailboxOfThread(core, chat, thread);
  const automatic = message.senderRole === "assistant";
  const to = [...new Set(chosen?.to ?? thread?.to)];
  const cc = automatic ? [] : [...new Set(chosen?.cc ?? thread?.cc)].filter((address) => !to.includes(address));
  const error = whyNot(core, thread, mailbox, to, automatic);
  const topic =
    thread?.subject ||
    loadRow(core, chat).subject ||
    mailbox?.name ||
    core.directory.application(chat.applicationId ?? "")?.name ||
    "";
  const answers = thread?.answers ?? [];
  const subject =
    loadRow(core, chat).firstResponseAt === message.createdAt && isWrittenFirst(core, chat) ? topic : asReply(topic);
  tx.db
    .insert(mails)
    .values({
      ...{ messageSeq: message.seq, status: error ? "failed" : "waiting", error, automatic },
      ...{ from: mailbox?.address ?? "", to, cc, subject, answers, truncated: false, quotedText: "" },
    })
    .run();
  if (error || !thread || !mailbox) return;

  const ids = ownMailIds(message.id, mailbox);
  rememberMailIds(tx, ids, { conversationId: chat.id, isOurs: true, messageId: message.id });
  if (!automatic) saveThread(core, tx, { ...thread, to, cc, answers: answers.length > 0 ? answers : ids.slice(0, 1) });
  enqueueReply(core, tx, chat, message, to, SEND_AFTER_MS);
}

/** For a reply that has failed. */
export function resendReply(core: Core, staff: Staff, { conversationId, messageId }: MessageAddress): Promise<void> {
  return core.writer.commit((tx) => {
    const chat = findSupportChat(core, staff, conversationId);
    const message = findMessage(core, staff, chat.id, messageId);
    const mail = loadMail(core, message.seq);
    if (mail?.status !== "failed" || mail.automatic)
      throw new Refusal("conflict", "Only a reply that has failed can be sent again.");
    setMailStatus(core, tx, message, "waiting");
    enqueueReply(core, tx, chat, message, mail.to, 0);
  });
}

function enqueueReply(
  core: Core,
  tx: Transaction,
  chat: Chat,
  message: MessageRow,
  to: string[],
  waitMs: number,
): void {
  const kind = message.senderRole === "assistant" ? "automatic" : "reply";
  const entry = {
    organizationId: chat.organizationId,
    conversationId: chat.id,
    changeSeq: message.seq,
    recipient: to[0],
  };
  enqueue(core, tx, { kind, ...entry }, fromNow(core, waitMs));
}

function whyNot(
  core: Core,
  thread: MailThread | undefined,
  mailbox: MailboxRow | undefined,
  to: string[],
  automatic: boolean,
): string | null {
  if (!mailbox) return NO_MAILBOX;
  if (!to[0]) return "There is no address to send it to.";
  if (!automatic) return null;
  if (!thread?.mayAutoReply) return "This sender takes no automatic replies.";
  return isOverQuota(core, AUTOMATIC_REPLIES, to[0]) ? "This address has had three automatic replies today." : null;
}

export const NO_MAILBOX = "There is no mailbox to send it from. An admin can add one in Settings.";

function isWrittenFirst(core: Core, chat: Chat): boolean {
  const received = and(inConversation(chat.id), eq(messages.senderRole, "visitor"));
  return !core.db.select({ seq: messages.seq }).from(messages).where(received).get();
}

function asReply(subject: string): string {
  return /^re\s*:/i.test(subject) ? subject : `Re: ${subject}`;
}

import { eq } from "drizzle-orm";
import type { Chat } from "../../core/chats/access";
import { addressesOfMailboxes } from "../../core/mailboxes/find";
import { loadThread, rememberMailIds, saveThread } from "../../core/mailboxes/threads";
import { MAX_RECIPIENTS } from "../../protocol/mail";
import { mails } from "../../store/schema/mail";
import { messages } from "../../store/schema/messages";
import type { Transaction } from "../../store/writer";
import type { ImportRun } from "./run";
import type { ForeignMessage } from "./shapes";
import { INCOMING } from "./shapes";

type Envelope = Pick<typeof mails.$inferSelect, "status" | "from" | "to" | "cc" | "subject" | "quotedText">;

/** Chatwoot gives each conversation an address of its own to be answered at. */
const REPLY_ADDRESS = /^reply\+[\da-f-]{36}@/;

/** Gives a stored message what it had as an email, and has the next reply go to the same people. */
export function importMail(run: ImportRun, tx: Transaction, chat: Chat, id: string, foreign: ForeignMessage): void {
  if (foreign.private) return;
  const { email, bcc_emails: hidden } = foreign.content_attributes ?? {};
  const thread = loadThread(run.core, chat.id);
  const envelope =
    foreign.message_type === INCOMING ? receivedEnvelope(foreign) : thread && sentEnvelope(foreign, thread);
  // The inbox would mark it as sent.
  if (envelope && foreign.status !== "failed") storeEnvelope(tx, id, envelope);

  const name = `${foreign.id} in conversation ${foreign.conversation_id}`;
  if (email?.bcc?.length || hidden?.length) run.skip("emailDetails", "Porch keeps no Bcc.", name);
  if (!email?.text_content?.full && /<blockquote/i.test(email?.html_content?.full ?? ""))
    run.skip("emailDetails", "Its quoted text exists only as HTML.", name);
  if (!thread) return;

  const mailId = (foreign.source_id ?? email?.message_id)?.replace(/^<|>$/g, "");
  // So that an answer to an old mail finds its conversation.
  if (mailId) rememberMailIds(tx, [mailId], { conversationId: chat.id, isOurs: false });
  // A colleague who answers from the Cc stays on it.
  const writer = thread.participants.filter((address) => address === envelope?.from);
  const others = envelope ? [...writer, ...othersOn(run, envelope)] : thread.cc;
  saveThread(run.core, tx, {
    ...thread,
    cc: [...new Set(others)].filter((address) => !thread.to.includes(address)).slice(0, MAX_RECIPIENTS),
    answers: mailId ? [...new Set([...thread.answers.slice(0, 1), mailId])] : thread.answers,
  });
}

/** Despite its name, Chatwoot's `quoted` is the new text, and `full` has the quote as well. */
export function splitMailText({ content, content_attributes: about }: ForeignMessage): { text: string; quote: string } {
  const { text_content: plain, html_content: html } = about?.email ?? {};
  const text = content ?? plain?.quoted ?? plain?.full ?? html?.quoted ?? html?.reply ?? "";
  const [shown = "", whole = ""] = [text, plain?.full].map((each) => each?.replaceAll("\r\n", "\n"));
  return { text, quote: shown.includes(whole) ? "" : whole.slice(whole.startsWith(shown) ? shown.length : 0).trim() };
}

function receivedEnvelope(foreign: ForeignMessage): Envelope | undefined {
  const email = foreign.content_attributes?.email;
  if (!email) return undefined;
  const { from, to = [], cc = [], subject = "" } = email;
  return { status: "received", from: from?.[0] ?? "", to, cc, subject, quotedText: splitMailText(foreign).quote };
}

/** Only a person chooses a Cc, so what a bot sent leaves it as it was. */
function sentEnvelope(
  foreign: ForeignMessage,
  { to, subject }: Pick<Envelope, "to" | "subject">,
): Envelope | undefined {
  const cc = foreign.content_attributes?.cc_emails;
  if (!cc || (cc.length === 0 && foreign.sender?.type !== "user")) return undefined;
  return { status: "sent", from: "", to, cc, subject, quotedText: "" };
}

function storeEnvelope(tx: Transaction, messageId: string, envelope: Envelope): void {
  const { messageSeq } = tx.db
    .update(messages)
    .set({ mail: envelope.status === "received" ? "in" : "out" })
    .where(eq(messages.id, messageId))
    .returning({ messageSeq: messages.seq })
    .get();
  tx.db
    .insert(mails)
    .values({ ...envelope, messageSeq, automatic: false, answers: [], truncated: false })
    .run();
}

/** Everyone but the desk itself. As with mail that arrives here, the first address is an alias if none is ours. */
function othersOn({ core, admin, inboxes }: ImportRun, { status, to, cc }: Envelope): string[] {
  const ours = [
    ...addressesOfMailboxes(core, admin.organizationId),
    ...inboxes
      .values()
      .flatMap(({ email, forward_to_email }) => [email?.toLowerCase(), forward_to_email?.toLowerCase()]),
  ];
  const isOurs = (address: string): boolean =>
    REPLY_ADDRESS.test(address) || ours.includes(address) || ours.includes(address.replace(/\+[^@]*@/, "@"));
  const named = [...to, ...cc];
  const alias = status === "received" && !named.some(isOurs) ? to[0] : undefined;
  return named.filter((address) => !isOurs(address) && address !== alias);
}

import { and, eq, max } from "drizzle-orm";
import { translatorFor } from "../../../i18n/server";
import { inConversation, messages } from "../../../store/schema/messages";
import { outbox } from "../../../store/schema/outbox";
import { visitors } from "../../../store/schema/visitors";
import type { Visitor } from "../../actor";
import { findSupportChat } from "../../chats/access";
import type { Core } from "../../core";
import { messagesAfter } from "../../messages/history";
import { Refusal } from "../../refusal";
import { requireNotBlocked } from "../../visitors/blocks";
import { isVisitorRow } from "../../visitors/visitors";
import type { Entry } from "../outbox/entries";
import { enqueue } from "../outbox/entries";
import { addressFreeAt, TRANSCRIPT_QUOTA } from "../outbox/quotas";
import { languageOfVisitor, loadConversationWithVisitor } from "./conversation";
import type { Draft, EmailContext, EmailKind } from "./kind";
import { emailKind, emailsReplies, mailboxForVisitors } from "./kind";
import { layOut } from "./layout";
import { hasOptedOut } from "./opt-outs";

const MESSAGES_QUOTED = 200;

export const transcriptEmails: EmailKind = emailKind({ usesMailboxes: true, draft: draftTranscript });

/**
 * Nobody has checked that the address is the visitor's, and a transcript holds their words. So there is one only after
 * a reply from staff, and another only after another.
 */
export function requestTranscript(
  core: Core,
  context: EmailContext,
  visitor: Visitor,
  conversationId: string,
): Promise<string> {
  requireNotBlocked(core, visitor);
  return core.writer.commit((tx) => {
    const { id, organizationId } = findSupportChat(core, visitor, conversationId);
    if (!emailsReplies(core, context, visitor.applicationId))
      throw new Refusal("unprocessable", "This server sends no email.");
    const recipient = core.db.select().from(visitors).where(isVisitorRow(visitor)).get()?.email;
    if (!recipient) throw new Refusal("conflict", "Give an email address first, with identify.");
    const isReply = and(inConversation(id), eq(messages.senderRole, "operator"), eq(messages.private, false));
    const changeSeq = core.db
      .select({ seq: max(messages.seq) })
      .from(messages)
      .where(isReply)
      .get()?.seq;
    if (!changeSeq) throw new Refusal("conflict", "A transcript can be sent once the team has replied.");
    const same = and(eq(outbox.conversationId, id), eq(outbox.kind, "transcript"), eq(outbox.changeSeq, changeSeq));
    const earlier = core.db.select().from(outbox).where(same).get();
    if (earlier) return earlier.recipient ?? recipient;
    enqueue(core, tx, { kind: "transcript", organizationId, conversationId: id, changeSeq, recipient });
    tx.afterCommit(context.wake);
    return recipient;
  });
}

function draftTranscript(
  core: Core,
  context: EmailContext,
  { conversationId, organizationId, recipient: to }: Entry,
): Draft {
  const { links } = context;
  const found = loadConversationWithVisitor(core, conversationId);
  if (!found || !to) return { result: "skipped" };
  const optOut = { organizationId, fingerprint: links.fingerprint(to) };
  if (hasOptedOut(core, optOut)) return { result: "skipped", reason: "This address has stopped these emails." };
  const until = addressFreeAt(core, TRANSCRIPT_QUOTA, to);
  if (until) return { result: "postponed", until };

  const { conversation, visitor, applicationName } = found;
  const { rows, hasMore } = messagesAfter(core, visitor, conversation.id, { afterSeq: 0, limit: MESSAGES_QUOTED });
  const language = languageOfVisitor(core, conversation.id);
  const t = translatorFor(language);
  const subject = t("Your conversation with {name}", { name: applicationName });
  const unsubscribeUrl = links.toUnsubscribe(optOut);
  const body = layOut(core, {
    language,
    heading: subject,
    intro: hasMore
      ? t("These are the first {count} messages. The link below has them all.", { count: rows.length })
      : undefined,
    messages: rows,
    action: { label: t("View the conversation"), url: links.toContinue(conversation.id, to) },
    footer: t("Someone asked for this transcript in a chat with {name}.", { name: applicationName }),
    unsubscribe: { label: t("Stop these emails"), url: unsubscribeUrl },
  });
  return {
    email: { to, fromName: applicationName, subject, unsubscribeUrl, ...body },
    mailbox: mailboxForVisitors(core, context, visitor.applicationId),
  };
}

import { and, desc, eq, gt, isNull, sql } from "drizzle-orm";
import { translatorFor } from "../../../i18n/server";
import { prepared } from "../../../store/database";
import { readPositions } from "../../../store/schema/conversations";
import { inConversation, messages } from "../../../store/schema/messages";
import { emailedReplies, outbox } from "../../../store/schema/outbox";
import type { Transaction } from "../../../store/writer";
import type { Core } from "../../core";
import { ownMailIds, rememberMailIds, saveThread } from "../../mailboxes/threads";
import type { ShownRow } from "../../messages/present";
import { type Entry, enqueue, fromNow } from "../outbox/entries";
import type { PublicChange } from "../outbox/feed";
import { addressFreeAt, REPLY_QUOTA, visitorFreeAt } from "../outbox/quotas";
import { type ConversationWithVisitor, languageOfVisitor, loadConversationWithVisitor } from "./conversation";
import { type Draft, type EmailContext, type EmailKind, emailKind, mailboxForVisitors } from "./kind";
import { layOut } from "./layout";
import { LINK_LIFETIME_DAYS } from "./links";
import { hasOptedOut } from "./opt-outs";

const REPLIES_QUOTED = 50;

/** One that is due may be on its way already, and too late to take another reply along. */
const notYetDue = prepared((db) =>
  db
    .select({ seq: outbox.seq })
    .from(outbox)
    .where(
      and(
        eq(outbox.conversationId, sql.placeholder("conversationId")),
        eq(outbox.kind, "replies"),
        gt(outbox.dueAt, sql.placeholder("now")),
      ),
    )
    .limit(1),
);

export const replyEmails: EmailKind = emailKind({ usesMailboxes: true, queue: queueReplies, draft: draftReplies });

/** Who it goes to, and with which replies, is decided when it is due. */
function queueReplies(core: Core, tx: Transaction, context: EmailContext, change: PublicChange): void {
  const { type, senderRole, conversationId, organizationId } = change;
  const isReply = type === "message:new" && senderRole === "operator";
  // An update may be the visitor leaving an address after the reply.
  if (!isReply && type !== "conversation:updated") return;
  if (notYetDue(core.db).get({ conversationId, now: fromNow(core, 0) })) return;
  enqueue(core, tx, { kind: "replies", organizationId, conversationId }, fromNow(core, context.notifyAfterMs));
}

/**
 * Nobody has checked that the address is the visitor's. So the email has not a word that the visitor chose, not even
 * their name, and each one takes a fresh reply from staff.
 */
function draftReplies(core: Core, context: EmailContext, entry: Entry): Draft {
  const found = loadConversationWithVisitor(core, entry.conversationId);
  const replies = found?.address ? unreadReplies(core, context, found) : [];
  const [first, last] = [replies[0], replies.at(-1)];
  if (!found?.address || !first || !last) return { result: "skipped" };

  const { conversation, visitor, address: to, applicationName } = found;
  const optOut = { organizationId: entry.organizationId, fingerprint: context.links.fingerprint(to) };
  if (hasOptedOut(core, optOut)) return { result: "skipped", reason: "This address has stopped these emails." };
  const until = Math.max(
    Date.parse(first.createdAt) + context.notifyAfterMs,
    addressFreeAt(core, REPLY_QUOTA, to),
    visitorFreeAt(core, REPLY_QUOTA, visitor),
  );
  if (until > core.clock.now()) return { result: "postponed", until };

  const mailbox = mailboxForVisitors(core, context, visitor.applicationId);
  const language = languageOfVisitor(core, conversation.id);
  const t = translatorFor(language);
  const subject = t("{count, plural, one {New reply} other {New replies}} from {name}", {
    count: replies.length,
    name: applicationName,
  });
  const unsubscribeUrl = context.links.toUnsubscribe(optOut);
  const body = layOut(core, {
    language,
    heading: subject,
    intro: replies.length > REPLIES_QUOTED ? t("These are the latest {count}.", { count: REPLIES_QUOTED }) : undefined,
    messages: replies.slice(-REPLIES_QUOTED),
    action: {
      label: conversation.status === "closed" ? t("View the conversation") : t("Continue the conversation"),
      url: context.links.toContinue(conversation.id, to),
    },
    footer: [
      t("This address was left in a chat with {name}. The link works for {days} days, for anyone who has it.", {
        name: applicationName,
        days: LINK_LIFETIME_DAYS,
      }),
      mailbox ? t("You can also answer this email.") : t("A reply to this email does not reach the chat."),
    ].join(" "),
    unsubscribe: { label: t("Stop these emails"), url: unsubscribeUrl },
  });
  return {
    email: { to, fromName: applicationName, subject, unsubscribeUrl, ...body },
    mailbox,
    onSent(tx) {
      rememberEmailed(tx, last);
      if (!mailbox) return;
      const conversationId = conversation.id;
      rememberMailIds(tx, ownMailIds(entry.id, mailbox), { conversationId, isOurs: true });
      saveThread(core, tx, {
        conversationId,
        mailboxId: mailbox.id,
        to: [to],
        cc: [],
        subject,
        answers: [],
        mayAutoReply: false,
      });
    },
  };
}

/** Oldest first, and at most one more than can be quoted. */
function unreadReplies(
  core: Core,
  { sinceSeq }: EmailContext,
  { conversation, visitor }: ConversationWithVisitor,
): ShownRow[] {
  const { id } = conversation;
  const theirs = and(eq(readPositions.conversationId, id), eq(readPositions.readerId, visitor.id));
  const read = core.db.select().from(readPositions).where(theirs).get()?.messageSeq ?? 0;
  const emailed = core.db.select().from(emailedReplies).where(eq(emailedReplies.conversationId, id)).get();
  return core.db
    .select()
    .from(messages)
    .where(
      and(
        inConversation(id),
        gt(messages.seq, Math.max(sinceSeq, read, emailed?.throughSeq ?? 0)),
        eq(messages.senderRole, "operator"),
        eq(messages.private, false),
        isNull(messages.mail),
        isNull(messages.deletedAt),
      ),
    )
    .orderBy(desc(messages.seq))
    .limit(REPLIES_QUOTED + 1)
    .all()
    .reverse();
}

export function rememberEmailed(
  tx: Transaction,
  { conversationId, seq: throughSeq }: Pick<ShownRow, "conversationId" | "seq">,
): void {
  tx.db
    .insert(emailedReplies)
    .values({ conversationId, throughSeq })
    .onConflictDoUpdate({ target: emailedReplies.conversationId, set: { throughSeq } })
    .run();
}

import { and, eq, sql } from "drizzle-orm";
import { translatorFor } from "../../../i18n/server";
import { prepared } from "../../../store/database";
import { outbox } from "../../../store/schema/outbox";
import type { Transaction } from "../../../store/writer";
import type { Core } from "../../core";
import { loadSettings } from "../../hours/settings";
import { messagesAfter } from "../../messages/history";
import { findUser, findUserByEmail, listStaff } from "../../users/users";
import { type Entry, enqueue, fromNow } from "../outbox/entries";
import type { PublicChange } from "../outbox/feed";
import { addressFreeAt, WAITING_QUOTA } from "../outbox/quotas";
import { type ConversationWithVisitor, loadConversationWithVisitor } from "./conversation";
import { type Draft, type EmailContext, type EmailKind, emailKind } from "./kind";
import { layOut } from "./layout";
import { shorten } from "./smtp";

const MESSAGES_QUOTED = 5;

const alertAbout = prepared((db) =>
  db
    .select({ seq: outbox.seq })
    .from(outbox)
    .where(and(eq(outbox.conversationId, sql.placeholder("conversationId")), eq(outbox.kind, "waiting")))
    .limit(1),
);

export const waitingEmails: EmailKind = emailKind({ queue: queueWaitingAlert, draft: draftWaitingAlert });

/** One email for each staff member, unless they have been or will be told of this conversation. */
function queueWaitingAlert(core: Core, tx: Transaction, context: EmailContext, change: PublicChange): void {
  const { type, senderRole, conversationId, organizationId } = change;
  const isFromVisitor = type === "message:new" && senderRole === "visitor";
  if (!isFromVisitor && type !== "conversation:new" && type !== "conversation:released") return;
  const found = loadConversationWithVisitor(core, conversationId);
  if (!found || isPickedUp(core, found) || alertAbout(core.db).get({ conversationId })) return;
  const dueAt = fromNow(core, context.notifyAfterMs);
  for (const { email: recipient } of listStaff(core, organizationId)) {
    enqueue(core, tx, { kind: "waiting", organizationId, conversationId, recipient }, dueAt);
  }
}

function draftWaitingAlert(core: Core, { links }: EmailContext, entry: Entry): Draft {
  const found = loadConversationWithVisitor(core, entry.conversationId);
  const to = entry.recipient ?? "";
  const reader = findUserByEmail(core, to);
  const isStaff = reader?.organizationId === entry.organizationId;
  if (!found || isPickedUp(core, found) || !isStaff) return { result: "skipped" };
  const until = addressFreeAt(core, WAITING_QUOTA, to);
  if (until) return { result: "postponed", until };

  const { conversation, visitor, applicationName } = found;
  const unanswered = { afterSeq: conversation.answeredSeq, limit: MESSAGES_QUOTED };
  const messages = messagesAfter(core, visitor, conversation.id, unanswered).rows;
  const language = reader?.language ?? "en";
  const t = translatorFor(language);
  const name = visitor.name === "Visitor" ? t("A visitor") : shorten(visitor.name, 40);
  const heading = t("{name} is waiting on {site}", { name, site: applicationName });
  const assignee = conversation.assignedTo && findUser(core, conversation.assignedTo)?.name;
  const state = assignee
    ? t("This conversation went to {assignee}, and has no reply yet.", { assignee })
    : t("Nobody has picked this conversation up yet.");
  const body = layOut(core, {
    language,
    heading,
    intro: conversation.subject ? t("Subject: {subject}", conversation) : undefined,
    messages,
    action: { label: t("Open the conversation"), url: `${links.base()}/inbox/${conversation.id}` },
    footer: `${state} ${t("Answer it in the inbox: a reply to this email does not reach it.")}`,
  });
  const subject = conversation.subject ? `${heading}: ${conversation.subject}` : heading;
  return { email: { to, fromName: "Porch", subject, ...body } };
}

/** Where conversations are handed out automatically, an assignee does not show that anyone has looked. A reply does. */
function isPickedUp(core: Core, { conversation, visitor }: ConversationWithVisitor): boolean {
  if (conversation.handledBy === "bot" || conversation.snoozedUntil) return true;
  if (conversation.status !== "active") return conversation.status === "closed";
  return conversation.firstResponseAt !== null || !loadSettings(core, visitor.applicationId).autoAssign;
}

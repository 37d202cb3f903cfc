import type { Chat } from "../../core/chats/access";
import { loadChat, reloadChat } from "../../core/chats/access";
import { latestSeq } from "../../core/chats/record-change";
import { timestamp } from "../../core/clock";
import { insertContact } from "../../core/contacts/rows";
import { updateConversation } from "../../core/conversations/changed";
import { insertConversation } from "../../core/conversations/create";
import { assign, release, resolve } from "../../core/conversations/lifecycle";
import { putLabel } from "../../core/labels/apply";
import { visitorForAddress } from "../../core/mailboxes/senders";
import { saveThread } from "../../core/mailboxes/threads";
import { rememberEmailed } from "../../core/notifications/email/replies";
import { Refusal } from "../../core/refusal";
import { listStaff } from "../../core/users/users";
import { MAX_SUBJECT_LENGTH } from "../../protocol/limits";
import type { Priority } from "../../protocol/queue";
import { contactKeys } from "../../store/schema/contacts";
import { ratings } from "../../store/schema/ratings";
import type { Transaction } from "../../store/writer";
import { contactFor } from "./contacts";
import { importMessages } from "./messages";
import { attributesNote, isUnwritten, writeNote } from "./notes";
import { type ImportRun, shortened } from "./run";
import { insertSite, labelNamed } from "./settings";
import type { ForeignConversation } from "./shapes";
import * as shapes from "./shapes";

const PRIORITIES: Record<string, Priority> = { low: "low", high: "high", urgent: "urgent" };

export async function importConversations(run: ImportRun): Promise<void> {
  // Old releases sort by latest activity whatever is asked, so one can come twice. Its first time was the whole of it.
  const seen = new Set<number>();
  for await (const page of run.api.pages("/conversations?status=all&sort_by=created_at_asc", shapes.conversation)) {
    for (const foreign of page) {
      if (!seen.has(foreign.id)) await run.attempt("conversations", foreign.id, () => importConversation(run, foreign));
      seen.add(foreign.id);
    }
  }
}

async function importConversation(run: ImportRun, foreign: ForeignConversation): Promise<void> {
  const { core } = run;
  const isNew = run.isNew("conversations", foreign.id);
  const state = `${foreign.last_activity_at} ${foreign.status}`;
  const attributes = attributesNote(foreign);
  if (foreign.last_activity_at && run.idOf("finished", foreign.id) === state && !isUnwritten(run, attributes)) return;
  const id = isNew ? await core.writer.commit((tx) => begin(run, tx, foreign)) : run.idOf("conversations", foreign.id);
  const chat = loadChat(core, id ?? "");
  if (!chat) throw new Refusal("not_found", "It has been erased here.");
  if (isUnwritten(run, attributes)) {
    const time = isNew ? foreign.created_at : foreign.last_activity_at;
    await core.writer.commit((tx) => run.at(time, () => writeNote(run, tx, chat, attributes)));
  }
  const isWhole = await importMessages(run, chat, foreign.id);
  await core.writer.commit((tx) => {
    const isChanged = run.idOf("finished", foreign.id)?.replace(/^lacks files /, "") !== state;
    if (isChanged)
      run.at(foreign.last_activity_at ?? foreign.created_at, () => finish(run, tx, reloadChat(core, chat), foreign));
    run.remember(tx, "finished", foreign.id, isWhole ? state : `lacks files ${state}`);
  });
}

function begin(run: ImportRun, tx: Transaction, foreign: ForeignConversation): string {
  const { core } = run;
  const { sender, hmac_verified: isSigned } = foreign.meta ?? {};
  const contact = sender ? contactFor(run, tx, sender) : insertContact(core, tx, run.admin.organizationId);
  if (!contact) throw new Refusal("not_found", "Its contact has been erased here.");
  const inboxId = foreign.inbox_id ?? 0;
  const applicationId = run.idOf("sites", inboxId) ?? insertSite(run, tx, { id: inboxId });
  const signedId = (isSigned && sender?.identifier) || null;
  if (signedId)
    tx.db
      .insert(contactKeys)
      .values({ kind: "signed", scopeId: applicationId, value: signedId, contactId: contact.id })
      .onConflictDoNothing()
      .run();

  const subject = shortened(foreign.additional_attributes?.mail_subject, MAX_SUBJECT_LENGTH) ?? null;
  const kind = run.inboxes.get(inboxId)?.channel_type ?? foreign.meta?.channel;
  const channel = kind === "Channel::Email" && contact.email ? "email" : "chat";
  const visitor = visitorForAddress(core, tx, applicationId, contact, contact.email);
  const chat = run.at(foreign.created_at, () =>
    insertConversation(core, tx, visitor, { contactId: contact.id, signedId, subject, idempotencyKey: null, channel }),
  );
  if (channel === "email" && contact.email) {
    saveThread(core, tx, {
      conversationId: chat.id,
      mailboxId: null,
      to: [contact.email],
      cc: [],
      subject: subject ?? "",
      answers: [],
      mayAutoReply: false,
    });
  }
  return run.remember(tx, "conversations", foreign.id, chat.id);
}

function finish(run: ImportRun, tx: Transaction, chat: Chat, foreign: ForeignConversation): void {
  const { core, admin } = run;
  const wanted = run.idOf("staff", foreign.meta?.assignee?.id);
  const assignee = listStaff(core, admin.organizationId).find(({ id }) => id === wanted);
  const isResolved = foreign.status === "resolved";
  for (const title of foreign.labels) {
    const label = labelNamed(run, title);
    if (label) putLabel(core, tx, chat, label.id, true, admin);
    else
      run.skip(
        "labels",
        "A conversation has it, but it is not among the labels.",
        `${title} in conversation ${foreign.id}`,
      );
  }
  if (assignee && (chat.assignedTo !== assignee.id || (chat.status === "closed" && !isResolved)))
    assign(core, tx, chat, assignee.id, undefined);
  else if (chat.status === "closed" && !isResolved) release(core, tx, chat, undefined);
  if (isResolved && reloadChat(core, chat).status !== "closed") resolve(core, tx, chat, undefined);
  const snoozedUntil =
    foreign.status === "snoozed" && foreign.snoozed_until ? new Date(foreign.snoozed_until).toISOString() : null;
  updateConversation(core, tx, chat, {
    priority: PRIORITIES[foreign.priority ?? ""] ?? null,
    snoozedUntil,
    ...(isResolved && { waitingSince: null }),
  });
  // Or the first reply from here would email them all the old ones too.
  rememberEmailed(tx, { conversationId: chat.id, seq: latestSeq(core) });
}

export async function importRatings(run: ImportRun): Promise<void> {
  const { core } = run;
  for await (const page of run.api.pages("/csat_survey_responses?sort=created_at", shapes.rating)) {
    await core.writer.commit((tx) => {
      for (const { id, rating: score = 0, feedback_message: comment, conversation_id, created_at } of page.filter(
        (each) => run.isNew("ratings", each.id),
      )) {
        const conversationId = loadChat(core, run.idOf("conversations", conversation_id) ?? "")?.id;
        if (!conversationId) run.skip("ratings", "Its conversation is not here.", id);
        else if (![1, 2, 3, 4, 5].includes(score)) run.skip("ratings", "It is not from 1 to 5.", id);
        else {
          const createdAt = run.at(created_at, () => timestamp(core.clock));
          tx.db.insert(ratings).values({ conversationId, score, comment, createdAt }).onConflictDoNothing().run();
          run.remember(tx, "ratings", id, conversationId);
        }
      }
    });
  }
}

import { and, eq, gt, isNull, or } from "drizzle-orm";
import type { EventType } from "../../../protocol/queue";
import { readPositions } from "../../../store/schema/conversations";
import { outbox } from "../../../store/schema/outbox";
import type { Transaction } from "../../../store/writer";
import { teamMemberIds } from "../../assignment/teams";
import type { Chat } from "../../chats/access";
import { loadChat } from "../../chats/access";
import { loadRow } from "../../conversations/changed";
import { eventsAt } from "../../conversations/events";
import type { Core } from "../../core";
import type { MessageRow } from "../../messages/present";
import { listStaff } from "../../users/users";
import { enqueue, fromNow } from "../outbox/entries";
import type { PublicChange } from "../outbox/feed";
import { subscriptionsOf } from "./subscriptions";

/** Why someone is pushed. An entry keeps it as its `subject`, and its subscription's id as its `recipient`. */
export type PushReason = "waiting" | "assigned" | "reply" | "woke" | "mention";

/** What else arrives in this time is part of the same notification. */
const GATHER_MS = 1500;
/** After a push, the same conversation's further messages stay silent for this long, unless it has been read. */
const QUIET_MS = 60_000;

export function queuePushes(core: Core, tx: Transaction, change: PublicChange): void {
  const isFromCustomer = change.type === "message:new" && change.senderRole === "visitor";
  if (change.type.startsWith("message:") && !isFromCustomer) return;
  const chat = loadChat(core, change.conversationId);
  if (!chat || chat.status === "closed" || chat.handledBy === "bot" || chat.snoozedUntil) return;

  const events = isFromCustomer ? [] : eventsAt(core, change);
  const has = (...types: EventType[]) => events.find(({ type }) => types.includes(type));
  const woke = has("unsnoozed")?.detail === "time";
  if (chat.status === "pending") {
    const isNews = isFromCustomer || change.type === "conversation:new" || woke || has("released", "handed_over");
    if (isNews)
      queueFor(
        core,
        tx,
        chat,
        "waiting",
        change.seq,
        whoMayTake(core, chat).filter((id) => id !== has("released")?.userId),
      );
  } else if (chat.assignedTo) {
    const handed = has("assigned", "transferred");
    const isAssigned = handed?.detail === chat.assignedTo && handed.userId !== chat.assignedTo;
    const reason = isFromCustomer ? "reply" : isAssigned ? "assigned" : woke ? "woke" : undefined;
    if (reason) queueFor(core, tx, chat, reason, change.seq, [chat.assignedTo]);
  }
}

/** The outbox does not follow notes and team chats, so their mentions are queued by the write that makes them. */
export function pushMentions(core: Core, tx: Transaction, message: MessageRow, userIds: string[]): void {
  const chat = userIds.length > 0 && loadChat(core, message.conversationId);
  if (chat) queueFor(core, tx, chat, "mention", message.seq, userIds);
}

export function whoMayTake(core: Core, chat: Chat): string[] {
  const members = chat.teamId ? teamMemberIds(core, chat.teamId) : [];
  return members.length > 0 ? members : listStaff(core, chat.organizationId).map(({ id }) => id);
}

function queueFor(
  core: Core,
  tx: Transaction,
  chat: Chat,
  reason: PushReason,
  changeSeq: number,
  userIds: string[],
): void {
  for (const { id: recipient, userId, sinceSeq } of subscriptionsOf(core, userIds)) {
    if ((changeSeq <= sinceSeq && reason !== "mention") || isCovered(core, chat, reason, recipient, userId)) continue;
    const entry = {
      organizationId: chat.organizationId,
      conversationId: chat.id,
      changeSeq,
      recipient,
      subject: reason,
    };
    enqueue(core, tx, { kind: "push", ...entry }, fromNow(core, GATHER_MS));
  }
}

/** Whether a push that is about to leave, or has only just left, already says it. */
function isCovered(core: Core, chat: Chat, reason: PushReason, recipient: string, userId: string): boolean {
  const latest = core.db
    .select()
    .from(outbox)
    .where(
      and(
        eq(outbox.recipient, recipient),
        or(isNull(outbox.lastAttemptAt), gt(outbox.lastAttemptAt, fromNow(core, -QUIET_MS))),
      ),
    )
    .all();
  const mine = and(eq(readPositions.conversationId, chat.id), eq(readPositions.readerId, userId));
  const seenUpTo = (): number =>
    Math.max(core.db.select().from(readPositions).where(mine).get()?.messageSeq ?? 0, loadRow(core, chat).answeredSeq);
  return latest.some(({ status, subject, conversationId, changeSeq }) => {
    const isSame = conversationId === chat.id;
    if (status === "pending" && subject === reason) return isSame || reason === "waiting";
    if (!isSame || subject === "mention" || (reason !== "reply" && reason !== "waiting")) return false;
    return (subject === "waiting") === (reason === "waiting") && seenUpTo() < (changeSeq ?? 0);
  });
}

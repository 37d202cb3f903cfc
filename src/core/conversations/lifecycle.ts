import { and, eq, sql } from "drizzle-orm";
import type { EventOf } from "../../protocol/server-events";
import { prepared } from "../../store/database";
import { changes } from "../../store/schema/changes";
import { conversations } from "../../store/schema/conversations";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { type Chat, findSupportChat, requireHandler, requireOpen } from "../chats/access";
import { announce, audienceOf } from "../chats/notices";
import { recordChange } from "../chats/record-change";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { findColleague, findUser } from "../users/users";

export type StatusChange = "conversation:accepted" | "conversation:released" | "conversation:resolved";

const lastStatusChange = prepared((db) =>
  db
    .select({ type: sql<StatusChange>`${changes.type}`, userId: changes.userId })
    .from(changes)
    .where(
      and(
        eq(changes.conversationId, sql.placeholder("id")),
        sql`${changes.type} <> 'message:new'`,
        sql`${changes.type} in ('conversation:accepted', 'conversation:released', 'conversation:resolved')`,
      ),
    )
    .orderBy(sql`${changes.seq} desc`)
    .limit(1),
);

export function acceptConversation(core: Core, staff: Staff, id: string): Promise<void> {
  return changeOpenConversation(core, staff, id, (tx, chat) => {
    if (chat.status !== "pending") throw new Refusal("conflict", "This conversation has already been accepted.");
    assign(core, tx, chat, staff.id);
  });
}

export function leaveConversation(core: Core, staff: Staff, id: string): Promise<void> {
  return changeOpenConversation(core, staff, id, (tx, chat) => {
    if (chat.status !== "active") throw new Refusal("conflict", "This conversation is not assigned to anyone.");
    requireHandler(staff, chat);
    release(core, tx, chat);
  });
}

/** Anyone may take a conversation over by transferring it to themselves. */
export function transferConversation(core: Core, staff: Staff, id: string, userId: string): Promise<void> {
  return changeOpenConversation(core, staff, id, (tx, chat) => {
    if (userId !== staff.id) requireHandler(staff, chat);
    const colleague = findColleague(core, staff.organizationId, userId);
    if (chat.assignedTo !== colleague.id) assign(core, tx, chat, colleague.id);
  });
}

export function resolveConversation(core: Core, staff: Staff, id: string): Promise<void> {
  return changeOpenConversation(core, staff, id, (tx, chat) => {
    requireHandler(staff, chat);
    resolve(core, tx, chat, staff);
  });
}

/** Without `by`, the server has done it. */
export function resolve(core: Core, tx: Transaction, chat: Chat, by?: Staff): void {
  changeStatus(core, tx, chat, "conversation:resolved", by?.id ?? null, (now, seq) => ({
    status: "closed",
    resolvedAt: now,
    resolvedBy: by?.id ?? null,
    answeredSeq: seq,
    waitingSince: null,
  }));
}

export function assign(core: Core, tx: Transaction, chat: Chat, userId: string): void {
  changeStatus(core, tx, chat, "conversation:accepted", userId, (now) => ({
    status: "active",
    assignedTo: userId,
    assignedAt: now,
  }));
}

export function release(core: Core, tx: Transaction, chat: Chat): void {
  changeStatus(core, tx, chat, "conversation:released", null, () => ({
    status: "pending",
    assignedTo: null,
    assignedAt: null,
  }));
}

/** The event that brought the conversation to its present status, if it has ever left its first. */
export function statusEvent(core: Core, chat: Chat): EventOf<StatusChange> | undefined {
  const change = lastStatusChange(core.db).get({ id: chat.id });
  return change && statusChangeEvent(core, { ...change, conversationId: chat.id });
}

export function statusChangeEvent(
  core: Core,
  change: { type: StatusChange; conversationId: string; userId: string | null },
): EventOf<StatusChange> {
  const { type, conversationId } = change;
  const userId = change.userId ?? "";
  if (type === "conversation:released") return { type, payload: { conversationId } };
  if (type === "conversation:resolved") return { type, payload: { conversationId, resolvedBy: userId } };
  return { type, payload: { conversationId, assignedTo: userId, assignedToName: findUser(core, userId)?.name ?? "" } };
}

function changeOpenConversation(
  core: Core,
  staff: Staff,
  id: string,
  change: (tx: Transaction, chat: Chat) => void,
): Promise<void> {
  return core.writer.commit((tx) => {
    const chat = findSupportChat(core, staff, id);
    requireOpen(chat);
    change(tx, chat);
  });
}

function changeStatus(
  core: Core,
  tx: Transaction,
  chat: Chat,
  type: StatusChange,
  userId: string | null,
  fields: (now: string, seq: number) => Partial<typeof conversations.$inferInsert>,
): void {
  const change = { type, conversationId: chat.id, userId, createdAt: timestamp(core.clock) };
  const seq = recordChange(core, tx, change);
  tx.db
    .update(conversations)
    .set({ ...fields(change.createdAt, seq), activitySeq: seq, updatedAt: change.createdAt })
    .where(eq(conversations.id, chat.id))
    .run();
  announce(core, tx, {
    audience: audienceOf(core, chat, { staffOnly: false }),
    event: statusChangeEvent(core, change),
  });
}

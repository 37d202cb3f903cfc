import { and, eq, sql } from "drizzle-orm";
import type { SQLiteUpdateSetSource } from "drizzle-orm/sqlite-core";
import type { EventType } from "../../protocol/queue";
import type { EventOf } from "../../protocol/server-events";
import { prepared } from "../../store/database";
import { changes } from "../../store/schema/changes";
import { contacts } from "../../store/schema/contacts";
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
import { loadRow } from "./changed";
import type { Doer } from "./events";
import { logEvent } from "./events";

export type StatusChange = "conversation:accepted" | "conversation:released" | "conversation:resolved";

type Fields = SQLiteUpdateSetSource<typeof conversations>;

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
    assign(core, tx, chat, staff.id, staff);
  });
}

export function leaveConversation(core: Core, staff: Staff, id: string): Promise<void> {
  return changeOpenConversation(core, staff, id, (tx, chat) => {
    if (chat.status !== "active") throw new Refusal("conflict", "This conversation is not assigned to anyone.");
    requireHandler(staff, chat);
    release(core, tx, chat, staff);
  });
}

/** Anyone may take a conversation over by transferring it to themselves. */
export function transferConversation(core: Core, staff: Staff, id: string, userId: string): Promise<void> {
  return changeOpenConversation(core, staff, id, (tx, chat) => {
    if (userId !== staff.id) requireHandler(staff, chat);
    const colleague = findColleague(core, staff.organizationId, userId);
    if (chat.assignedTo !== colleague.id) assign(core, tx, chat, colleague.id, staff);
  });
}

export function resolveConversation(core: Core, staff: Staff, id: string): Promise<void> {
  return changeOpenConversation(core, staff, id, (tx, chat) => {
    requireHandler(staff, chat);
    resolve(core, tx, chat, staff);
  });
}

/** It becomes the caller's. */
export function reopenConversation(core: Core, staff: Staff, id: string): Promise<void> {
  return core.writer.commit((tx) => {
    const chat = findSupportChat(core, staff, id);
    if (chat.status !== "closed") throw new Refusal("conflict", "This conversation is not resolved.");
    if (!core.directory.application(chat.applicationId ?? ""))
      throw new Refusal("conflict", "Its application has been deleted.");
    const isBlocked = and(eq(contacts.id, loadRow(core, chat).contactId ?? ""), eq(contacts.blocked, true));
    if (core.db.select().from(contacts).where(isBlocked).get())
      throw new Refusal("conflict", "Its contact is blocked. Unblock them first.");
    assign(core, tx, chat, staff.id, staff);
  });
}

export function resolve(core: Core, tx: Transaction, chat: Chat, by: Doer): void {
  changeStatus(core, tx, chat, "conversation:resolved", staffIdOf(by), (now, seq) => ({
    status: "closed",
    resolvedAt: now,
    resolvedBy: staffIdOf(by),
    answeredSeq: seq,
    waitingSince: null,
    snoozedUntil: null,
    dueAt: null,
    targetsMissed: sql`${conversations.targetsMissed} + coalesce(${conversations.dueAt} < ${now}, 0)`,
  }));
  logEvent(core, tx, chat, "resolved", by);
}

/** This reopens one that is resolved, and takes one away from a bot. */
export function assign(core: Core, tx: Transaction, chat: Chat, userId: string, by: Doer): void {
  changeStatus(core, tx, chat, "conversation:accepted", userId, (now) => ({
    ...reopening(chat),
    status: "active",
    assignedTo: userId,
    assignedAt: now,
    handledBy: "staff",
  }));
  const byStaff = chat.status === "pending" && staffIdOf(by) === userId ? "accepted" : "transferred";
  logEvent(core, tx, chat, chat.status === "closed" ? "reopened" : staffIdOf(by) ? byStaff : "assigned", by, userId);
}

/** As `assign`, but to nobody. */
export function release(
  core: Core,
  tx: Transaction,
  chat: Chat,
  by: Doer,
  as?: { type: EventType; detail: string },
): void {
  changeStatus(core, tx, chat, "conversation:released", null, () => ({
    ...reopening(chat),
    status: "pending",
    assignedTo: null,
    assignedAt: null,
    handledBy: "staff",
  }));
  logEvent(core, tx, chat, as?.type ?? (chat.status === "closed" ? "reopened" : "released"), by, as?.detail);
}

function reopening(chat: Chat): Fields {
  return chat.status === "closed"
    ? { resolvedAt: null, resolvedBy: null, reopenings: sql`${conversations.reopenings} + 1` }
    : {};
}

function staffIdOf(by: Doer): string | null {
  return by?.kind === "staff" ? by.id : null;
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
  fields: (now: string, seq: number) => Fields,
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

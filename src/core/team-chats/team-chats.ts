import { and, eq, inArray } from "drizzle-orm";
import { MAX_CHAT_MEMBERS } from "../../protocol/chats";
import { conversations, members, readPositions } from "../../store/schema/conversations";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { findChat, memberIds } from "../chats/access";
import { announce } from "../chats/notices";
import { recordChange } from "../chats/record-change";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { latestMessage } from "../messages/history";
import { eraseDesertedChat } from "../privacy/empty-team-chats";
import type { RateLimit } from "../rate-limits/limiter";
import { invalid, Refusal } from "../refusal";
import { listStaff } from "../users/users";

const CHAT_CHANGES: RateLimit = { of: "changes to chats", burst: 100, perMinute: 60 };

export interface ChatChange {
  name?: string;
  /** Everyone who is to be a member. */
  memberIds?: string[];
  add?: string[];
  remove?: string[];
}

export function createTeamChat(core: Core, staff: Staff, name: string, invited: string[]): Promise<string> {
  core.limiter.spend(CHAT_CHANGES, staff.id);
  return core.writer.commit((tx) => {
    const id = crypto.randomUUID();
    const createdAt = timestamp(core.clock);
    const everyone = new Set([staff.id, ...invited]);
    const activitySeq = chatChanged(core, tx, id, everyone);
    const { organizationId } = staff;
    tx.db
      .insert(conversations)
      .values({ id, organizationId, status: "team", subject: name, activitySeq, createdAt, updatedAt: createdAt })
      .run();
    setMembers(core, tx, staff, id, new Set(), everyone);
    return id;
  });
}

/** Any member may rename a chat, and add or remove anyone, themselves included. The last to leave erases it. */
export async function changeTeamChat(core: Core, staff: Staff, id: string, change: ChatChange): Promise<void> {
  core.limiter.spend(CHAT_CHANGES, staff.id);
  const remaining = await core.writer.commit((tx) => {
    if (findChat(core, staff, id).status !== "team") {
      throw invalid(change.name === undefined ? "members" : "name", "cannot be changed in a support conversation");
    }
    const before = new Set(memberIds(core, id));
    const after = new Set([...(change.memberIds ?? before), ...(change.add ?? [])]).difference(new Set(change.remove));
    const isLastToLeave = before.size === 1 && change.remove !== undefined;
    if (after.size === 0 && !isLastToLeave) throw invalid("members", "must keep at least one person");
    setMembers(core, tx, staff, id, before, after);
    if (change.name) tx.db.update(conversations).set({ subject: change.name }).where(eq(conversations.id, id)).run();
    chatChanged(core, tx, id, before.union(after));
    return after.size;
  });
  if (remaining === 0) await eraseDesertedChat(core, id);
}

export function leaveTeamChats(core: Core, tx: Transaction, userId: string): void {
  for (const { conversationId } of tx.db.delete(members).where(eq(members.userId, userId)).returning().all()) {
    chatChanged(core, tx, conversationId, new Set(memberIds(core, conversationId)));
  }
}

function setMembers(
  core: Core,
  tx: Transaction,
  staff: Staff,
  conversationId: string,
  before: Set<string>,
  after: Set<string>,
): void {
  if (after.size > MAX_CHAT_MEMBERS) throw invalid("members", `must be at most ${MAX_CHAT_MEMBERS} people`);
  const colleagues = new Set(listStaff(core, staff.organizationId).map(({ id }) => id));
  const latest = latestMessage(core, staff, conversationId);

  for (const userId of after.difference(before)) {
    if (!colleagues.has(userId)) {
      throw new Refusal("not_found", `There is no staff member ${userId}.`, { field: "members" });
    }
    tx.db
      .insert(members)
      .values({ conversationId, userId, joinedAt: timestamp(core.clock) })
      .run();
    // A newcomer can read all that came before, but none of it is news to be counted.
    if (latest) {
      const position = { conversationId, readerId: userId, messageId: latest.id, messageSeq: latest.seq };
      tx.db.insert(readPositions).values(position).onConflictDoNothing().run();
    }
  }

  const leaving = [...before.difference(after)];
  tx.db
    .delete(members)
    .where(and(eq(members.conversationId, conversationId), inArray(members.userId, leaving)))
    .run();
  tx.db
    .delete(readPositions)
    .where(and(eq(readPositions.conversationId, conversationId), inArray(readPositions.readerId, leaving)))
    .run();
}

function chatChanged(core: Core, tx: Transaction, conversationId: string, userIds: Set<string>): number {
  const type = "chat:updated";
  announce(core, tx, { audience: { userIds: [...userIds] }, event: { type, payload: { conversationId } } });
  return recordChange(core, tx, { type, conversationId, createdAt: timestamp(core.clock) });
}

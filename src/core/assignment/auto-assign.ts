import { and, eq, inArray, isNull, sql } from "drizzle-orm";
import { users } from "../../store/schema/accounts";
import { conversations } from "../../store/schema/conversations";
import { staffAvailability } from "../../store/schema/hours";
import type { Transaction } from "../../store/writer";
import type { Chat } from "../chats/access";
import { assign } from "../conversations/lifecycle";
import type { Core } from "../core";
import { nextOpening } from "../hours/schedule";
import { keptSettings } from "../hours/settings";
import { onlineStaffIds } from "../hours/staff-status";
import { teamMemberIds } from "./teams";

/** Each conversation of a burst counts those before it, since this shares the write that starts it. */
export function autoAssign(core: Core, tx: Transaction, chat: Chat): void {
  if (!chat.applicationId || chat.status !== "pending" || chat.handledBy === "bot") return;
  const settings = keptSettings(core, chat.applicationId);
  if (!settings.autoAssign || nextOpening(settings.officeHours, core.clock.now()) !== null) return;
  const members = chat.teamId ? teamMemberIds(core, chat.teamId) : undefined;
  const userId = leastBusy(
    core,
    onlineStaffIds(core, chat.organizationId).filter((id) => members?.includes(id) ?? true),
  );
  if (!userId) return;
  assign(core, tx, chat, userId, undefined);
  takeTurn(tx, userId);
}

function leastBusy({ db }: Core, userIds: string[]): string | undefined {
  const open = db.$count(
    conversations,
    and(eq(conversations.assignedTo, users.id), eq(conversations.status, "active"), isNull(conversations.snoozedUntil)),
  );
  return db
    .select({ id: users.id })
    .from(users)
    .leftJoin(staffAvailability, eq(staffAvailability.userId, users.id))
    .where(inArray(users.id, userIds))
    .orderBy(open, sql`coalesce(${staffAvailability.lastTurn}, 0)`, users.name)
    .get()?.id;
}

function takeTurn(tx: Transaction, userId: string): void {
  const lastTurn = sql`(select coalesce(max(${staffAvailability.lastTurn}), 0) + 1 from ${staffAvailability})`;
  tx.db
    .insert(staffAvailability)
    .values({ userId, lastTurn })
    .onConflictDoUpdate({ target: staffAvailability.userId, set: { lastTurn } })
    .run();
}

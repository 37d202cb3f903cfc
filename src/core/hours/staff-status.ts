import { and, eq, isNull, ne, sql } from "drizzle-orm";
import type { StaffStatus } from "../../protocol/hours";
import { prepared } from "../../store/database";
import { users } from "../../store/schema/accounts";
import { staffAvailability } from "../../store/schema/hours";
import type { Staff } from "../actor";
import type { Core } from "../core";

const isAvailableByPush = sql<number | null>`${staffAvailability.availableByPush} and exists (
  select 1 from push_subscriptions where push_subscriptions.user_id = users.id)`;

const staffOf = prepared((db) =>
  db
    .select({ userId: users.id, away: staffAvailability.away, byPush: isAvailableByPush })
    .from(users)
    .leftJoin(staffAvailability, eq(staffAvailability.userId, users.id))
    .where(
      and(
        eq(users.organizationId, sql.placeholder("organizationId")),
        isNull(users.removedAt),
        ne(users.role, "assistant"),
      ),
    )
    .orderBy(users.name),
);

export function staffStatuses(core: Core, organizationId: string): StaffStatus[] {
  return staffOf(core.db)
    .all({ organizationId })
    .map(({ userId, away, byPush }) => ({
      userId,
      online: !away && (core.presence.isPresent(userId) || Boolean(byPush)),
      away: away ?? false,
    }));
}

export function onlineStaffIds(core: Core, organizationId: string): string[] {
  return staffStatuses(core, organizationId).flatMap(({ userId, online }) => (online ? [userId] : []));
}

export async function setAway(core: Core, staff: Staff, away: boolean): Promise<StaffStatus> {
  await core.writer.commit((tx) =>
    tx.db
      .insert(staffAvailability)
      .values({ userId: staff.id, away })
      .onConflictDoUpdate({ target: staffAvailability.userId, set: { away } })
      .run(),
  );
  return staffStatuses(core, staff.organizationId).find(({ userId }) => userId === staff.id) as StaffStatus;
}

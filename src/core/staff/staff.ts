import { and, eq, or } from "drizzle-orm";
import type { StaffRole, User } from "../../protocol/staff";
import { credentials, invites, ssoIdentities, users } from "../../store/schema/accounts";
import type { Transaction } from "../../store/writer";
import { requireAdmin, type Staff } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { deleteResetLinks } from "../sign-in/passwords";
import { deleteSecondFactor } from "../sign-in/second-factor";
import { findColleague, listStaff, presentUser, type UserRow } from "../users/users";

export function changeRole(core: Core, staff: Staff, userId: string, role: StaffRole): Promise<User> {
  requireAdmin(staff);
  return core.writer.commit((tx) => {
    const user = findColleague(core, staff.organizationId, userId);
    if (role !== "admin") {
      requireAnotherAdmin(core, user);
      // They have seen the links of their own invites, and could come back as an admin through one.
      tx.db.delete(invites).where(eq(invites.invitedBy, user.id)).run();
    }
    tx.db.update(users).set({ role }).where(eq(users.id, user.id)).run();
    core.directory.refreshAfter(tx);
    return presentUser({ ...user, role });
  });
}

/** What they wrote stays, under their name. Their email is free for a new account. */
export function removeStaff(core: Core, staff: Staff, userId: string): Promise<void> {
  requireAdmin(staff);
  return core.writer.commit((tx) => {
    const user = findColleague(core, staff.organizationId, userId);
    requireAnotherAdmin(core, user);
    tx.db
      .update(users)
      .set({ removedAt: timestamp(core.clock), email: null, passwordHash: null })
      .where(eq(users.id, user.id))
      .run();
    closeWaysIn(core, tx, user);
    core.hooks.staffRemoved(core, tx, user.id);
  });
}

function requireAnotherAdmin(core: Core, user: UserRow): void {
  if (user.role !== "admin") return;
  if (listStaff(core, user.organizationId).some(({ id, role }) => role === "admin" && id !== user.id)) return;
  throw new Refusal("conflict", `${user.name} is the last admin. Make someone else an admin first.`);
}

function closeWaysIn(core: Core, tx: Transaction, { id, organizationId, email }: UserRow): void {
  const toThem = and(eq(invites.organizationId, organizationId), eq(invites.email, email ?? ""));
  tx.db
    .delete(invites)
    .where(or(eq(invites.invitedBy, id), toThem))
    .run();
  tx.db.delete(credentials).where(eq(credentials.userId, id)).run();
  tx.db.delete(ssoIdentities).where(eq(ssoIdentities.userId, id)).run();
  deleteResetLinks(tx, id);
  deleteSecondFactor(tx, id);
  core.directory.refreshAfter(tx);
}

import { eq } from "drizzle-orm";
import { passwordResets, users } from "../../store/schema/accounts";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import type { Core } from "../core";
import type { RateLimit } from "../rate-limits/limiter";
import { Refusal } from "../refusal";
import { findColleague, hashPassword, isPasswordOf, type UserRow } from "../users/users";
import { deleteSignIns } from "./credentials";

const CONFIRMATIONS: RateLimit = { of: "wrong passwords", burst: 10, perMinute: 1 };

/** Asked for before a change that would let someone at an unlocked screen keep the account. */
export async function confirmPassword(core: Core, staff: Staff, password: string): Promise<UserRow> {
  core.limiter.spend(CONFIRMATIONS, staff.id);
  const user = findColleague(core, staff.organizationId, staff.id);
  if (!(await isPasswordOf(user, password))) {
    throw new Refusal("bad_request", "Your current password is wrong.", { field: "password" });
  }
  core.limiter.forgive(CONFIRMATIONS, staff.id);
  return user;
}

export async function changePassword(
  core: Core,
  staff: Staff,
  { password, newPassword }: { password: string; newPassword: string },
): Promise<void> {
  await confirmPassword(core, staff, password);
  const passwordHash = await hashPassword(newPassword);
  await core.writer.commit((tx) => storePassword(core, tx, staff.id, passwordHash, staff.credentialId));
}

/** Ends every reset link, and every sign-in but the one kept. */
export function storePassword(
  core: Core,
  tx: Transaction,
  userId: string,
  passwordHash: string,
  keptSignInId: string | null,
): void {
  tx.db.update(users).set({ passwordHash }).where(eq(users.id, userId)).run();
  deleteResetLinks(tx, userId);
  deleteSignIns(core, tx, userId, keptSignInId);
}

export function deleteResetLinks(tx: Transaction, userId: string): void {
  tx.db.delete(passwordResets).where(eq(passwordResets.userId, userId)).run();
}

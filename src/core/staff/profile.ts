import { eq } from "drizzle-orm";
import type { ProfileChange, User } from "../../protocol/staff";
import { users } from "../../store/schema/accounts";
import type { Staff } from "../actor";
import type { Core } from "../core";
import { invalid } from "../refusal";
import { confirmPassword, deleteResetLinks } from "../sign-in/passwords";
import { findColleague, presentUser, requireFreeEmail } from "../users/users";

export function profileOf(core: Core, staff: Staff): User {
  return presentUser(findColleague(core, staff.organizationId, staff.id));
}

export async function changeProfile(
  core: Core,
  staff: Staff,
  { name = staff.name, ...change }: ProfileChange,
): Promise<User> {
  const email = change.email === profileOf(core, staff).email ? undefined : change.email;
  if (email) {
    // Whoever has the email can reset the password.
    if (change.password === undefined) throw invalid("password", "is required to change the email");
    await confirmPassword(core, staff, change.password);
  }
  return core.writer.commit((tx) => {
    if (email) {
      requireFreeEmail(core, email);
      deleteResetLinks(tx, staff.id);
    }
    tx.db.update(users).set({ name, email, language: change.language }).where(eq(users.id, staff.id)).run();
    core.directory.refreshAfter(tx);
    return profileOf(core, staff);
  });
}

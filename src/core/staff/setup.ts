import { and, eq, isNull } from "drizzle-orm";
import type { FirstAdmin } from "../../protocol/staff";
import { users } from "../../store/schema/accounts";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { hashSecret, keptSecret } from "../secrets";
import { type SignedIn, startSignIn } from "../sign-in/sign-in";
import { hashPassword, insertUser } from "../users/users";

export function needsSetup(core: Core): boolean {
  const isAdmin = and(eq(users.role, "admin"), isNull(users.removedAt));
  return core.db.select({ id: users.id }).from(users).where(isAdmin).limit(1).get() === undefined;
}

/** The link that claims the install, while it has no admin. Browsers send no fragment, so no proxy logs its secret. */
export async function setupLink(core: Core, siteUrl: string): Promise<string | undefined> {
  return needsSetup(core) ? `${siteUrl}/setup#${await keptSecret(core, "setup")}` : undefined;
}

export async function createFirstAdmin(
  core: Core,
  { secret, password, ...admin }: FirstAdmin,
  browser: string,
): Promise<SignedIn> {
  requireUnclaimed(core);
  // Comparing hashes keeps the time taken from telling how much of a guess was right.
  if (hashSecret(secret) !== hashSecret(await keptSecret(core, "setup"))) {
    throw new Refusal("forbidden", "This setup link is not valid. Open the whole link that porch serve printed.");
  }
  const passwordHash = await hashPassword(password);
  return core.writer.commit((tx) => {
    requireUnclaimed(core);
    return startSignIn(core, tx, insertUser(core, tx, { ...admin, role: "admin", passwordHash }), browser);
  });
}

function requireUnclaimed(core: Core): void {
  if (!needsSetup(core)) throw new Refusal("conflict", "Porch already has an admin. Sign in instead.");
}

import { and, eq, exists, isNotNull, isNull, or } from "drizzle-orm";
import type { FirstAdmin } from "../../protocol/staff";
import { ssoIdentities, users } from "../../store/schema/accounts";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { hashSecret, keptSecret } from "../secrets";
import { type SignedIn, startSignIn } from "../sign-in/sign-in";
import { findUserByEmail, hashPassword, insertUser } from "../users/users";

/** An admin who was imported has no way to sign in yet, and so does not count. */
export function needsSetup(core: Core): boolean {
  const usesSso = exists(core.db.select().from(ssoIdentities).where(eq(ssoIdentities.userId, users.id)));
  const isAdmin = and(eq(users.role, "admin"), isNull(users.removedAt), or(isNotNull(users.passwordHash), usesSso));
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
    const fields = { ...admin, role: "admin", passwordHash } as const;
    const imported = findUserByEmail(core, admin.email);
    if (imported?.passwordHash !== null) return startSignIn(core, tx, insertUser(core, tx, fields), browser);
    tx.db.update(users).set(fields).where(eq(users.id, imported.id)).run();
    return startSignIn(core, tx, imported.id, browser);
  });
}

function requireUnclaimed(core: Core): void {
  if (!needsSetup(core)) throw new Refusal("conflict", "Porch already has an admin. Sign in instead.");
}

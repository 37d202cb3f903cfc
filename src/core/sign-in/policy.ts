import { and, eq, inArray } from "drizzle-orm";
import type { SignInPolicy } from "../../protocol/staff";
import { credentials, organizations, secondFactors, ssoIdentities } from "../../store/schema/accounts";
import type { Staff } from "../actor";
import { requireAdmin } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import type { UserRow } from "../users/users";
import { listStaff } from "../users/users";

export function policyOf(core: Core, organizationId: string): SignInPolicy {
  const load = () =>
    core.db.select().from(organizations).where(eq(organizations.id, organizationId)).get()?.signInPolicy;
  return core.directory.kept(`sign-in policy ${organizationId}`, load) ?? "any";
}

export function hasSecondFactor(core: Core, userId: string): boolean {
  return Boolean(core.db.select().from(secondFactors).where(eq(secondFactors.userId, userId)).get()?.enabledAt);
}

/** Without a provider nobody could sign in at all, so passwords then work again. */
export function requirePasswordsAllowed(
  core: Core,
  { organizationId, exemptUntil }: Pick<UserRow, "organizationId" | "exemptUntil">,
): void {
  if (!core.hasSso || policyOf(core, organizationId) !== "sso" || (exemptUntil ?? "") > timestamp(core.clock)) return;
  throw new Refusal("forbidden", "Your organization requires single sign-on.");
}

/** An admin must meet it themselves first, so that they cannot lock everyone out. */
export function setPolicy(core: Core, admin: Staff, signInPolicy: SignInPolicy): Promise<void> {
  requireAdmin(admin);
  return core.writer.commit((tx) => {
    const usesSso = core.hasSso && core.db.select().from(ssoIdentities).where(eq(ssoIdentities.userId, admin.id)).get();
    if (signInPolicy === "sso" && !usesSso) throw new Refusal("conflict", "Sign in by single sign-on yourself first.");
    const current = core.db
      .select()
      .from(credentials)
      .where(eq(credentials.id, admin.credentialId ?? ""))
      .get();
    const isLeftToProvider = current?.kind === "sign-in" ? current.bySso : usesSso;
    if (signInPolicy === "two_factor" && !isLeftToProvider && !hasSecondFactor(core, admin.id)) {
      throw new Refusal("conflict", "Turn on two-factor sign-in for yourself first.");
    }
    tx.db.update(organizations).set({ signInPolicy }).where(eq(organizations.id, admin.organizationId)).run();
    core.directory.refreshAfter(tx);
    if (signInPolicy !== "sso") return;
    const everyone = listStaff(core, admin.organizationId).map(({ id }) => id);
    const byPassword = and(
      eq(credentials.kind, "sign-in"),
      eq(credentials.bySso, false),
      inArray(credentials.userId, everyone),
    );
    tx.db.delete(credentials).where(byPassword).run();
  });
}

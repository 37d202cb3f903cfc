import { and, eq, gt, lte, or } from "drizzle-orm";
import { translatorFor } from "../../i18n/server";
import type { Invite, InviteAcceptance, NewInvite, OpenedInvite, SentInvite } from "../../protocol/staff";
import { invites } from "../../store/schema/accounts";
import type { Transaction } from "../../store/writer";
import { requireAdmin, type Staff } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import type { RateLimit } from "../rate-limits/limiter";
import { Refusal } from "../refusal";
import { hashSecret, randomSecret } from "../secrets";
import type { AccountMail } from "../sign-in/emails";
import { inviteEmail } from "../sign-in/emails";
import { type SignedIn, startSignIn } from "../sign-in/sign-in";
import { recordAudit } from "../users/audit";
import { findUser, findUserByEmail, hashPassword, insertUser } from "../users/users";

const LIFETIME_MS = 7 * 24 * 3_600_000;
const INVITES: RateLimit = { of: "invites", burst: 50, perMinute: 1 };

/** Replaces an earlier invite to the same email. The link is never shown again. */
export function createInvite(
  core: Core,
  mail: AccountMail,
  staff: Staff,
  { email, role, siteUrl }: NewInvite & { siteUrl: string },
): Promise<SentInvite> {
  requireAdmin(staff);
  const { organizationId } = staff;
  core.limiter.spend(INVITES, organizationId);
  const secret = randomSecret();
  const link = `${siteUrl}/invite#${secret}`;
  const invite = {
    id: crypto.randomUUID(),
    email,
    role,
    expiresAt: new Date(core.clock.now() + LIFETIME_MS).toISOString(),
  };

  return core.writer.commit((tx) => {
    if (findUserByEmail(core, email)?.organizationId === organizationId) {
      throw new Refusal("conflict", `${email} is already on your staff.`, { field: "email" });
    }
    const replaced = and(eq(invites.organizationId, organizationId), eq(invites.email, email));
    tx.db
      .delete(invites)
      .where(or(replaced, lte(invites.expiresAt, timestamp(core.clock))))
      .run();
    tx.db
      .insert(invites)
      .values({ ...invite, organizationId, hash: hashSecret(secret), invitedBy: staff.id })
      .run();
    if (mail.enabled)
      mail.queue(tx, {
        organizationId,
        to: email,
        ...inviteEmail(translatorFor(findUser(core, staff.id)?.language ?? "en"), staff.name, link),
      });
    return { invite, link, emailed: mail.enabled };
  });
}

export function listInvites(core: Core, staff: Staff): Invite[] {
  requireAdmin(staff);
  return core.db
    .select({ id: invites.id, email: invites.email, role: invites.role, expiresAt: invites.expiresAt })
    .from(invites)
    .where(and(eq(invites.organizationId, staff.organizationId), gt(invites.expiresAt, timestamp(core.clock))))
    .orderBy(invites.expiresAt)
    .all();
}

export function revokeInvite(core: Core, staff: Staff, id: string): Promise<void> {
  requireAdmin(staff);
  return core.writer.commit((tx) => {
    const ours = and(eq(invites.id, id), eq(invites.organizationId, staff.organizationId));
    if (!tx.db.delete(invites).where(ours).returning().get())
      throw new Refusal("not_found", `Invite ${id} was not found.`);
  });
}

export function openInvite(core: Core, secret: string): OpenedInvite {
  const { email, role, invitedBy } = findInvite(core, secret);
  return { email, role, invitedByName: findUser(core, invitedBy)?.name ?? "" };
}

export async function acceptInvite(
  core: Core,
  { secret, name, password }: InviteAcceptance,
  browser: string,
): Promise<SignedIn> {
  findInvite(core, secret);
  const passwordHash = await hashPassword(password);
  return core.writer.commit((tx) => {
    const userId = joinByInvite(core, tx, findInvite(core, secret), { name, passwordHash });
    return startSignIn(core, tx, userId, browser);
  });
}

/** Uses the invite up, and answers with the new member's id. */
export function joinByInvite(
  core: Core,
  tx: Transaction,
  { id, organizationId, email, role }: typeof invites.$inferSelect,
  person: { name: string; passwordHash: string | null },
): string {
  tx.db.delete(invites).where(eq(invites.id, id)).run();
  const userId = insertUser(core, tx, { organizationId, email, role, ...person });
  recordAudit(core, tx, { organizationId, userId, action: "staff.joined", detail: role });
  return userId;
}

function findInvite(core: Core, secret: string): typeof invites.$inferSelect {
  const isLive = and(eq(invites.hash, hashSecret(secret)), gt(invites.expiresAt, timestamp(core.clock)));
  const invite = core.db.select().from(invites).where(isLive).get();
  if (!invite)
    throw new Refusal("not_found", "This invite has expired, been used or been withdrawn. Ask for a new one.");
  return invite;
}

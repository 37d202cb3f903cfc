import { and, eq, gt, lte } from "drizzle-orm";
import { translatorFor } from "../../i18n/server";
import { passwordResets, users } from "../../store/schema/accounts";
import { timestamp } from "../clock";
import type { Core } from "../core";
import type { RateLimit } from "../rate-limits/limiter";
import { Refusal } from "../refusal";
import { hashSecret, randomSecret } from "../secrets";
import { recordAudit } from "../users/audit";
import { findUserByEmail, hashPassword } from "../users/users";
import type { AccountMail } from "./emails";
import { resetEmail } from "./emails";
import { storePassword } from "./passwords";
import { deleteSecondFactor } from "./second-factor";

const LIFETIME_MS = 3_600_000;
const PER_EMAIL: RateLimit = { of: "password resets for this email", burst: 3, perMinute: 0.05 };
const PER_ADDRESS: RateLimit = { of: "password resets from this address", burst: 10, perMinute: 1 };

/** Returns before looking the email up, so that neither the answer nor its delay tells who has an account. */
export function requestPasswordReset(
  core: Core,
  mail: AccountMail,
  { email, address, siteUrl }: { email: string; address: string; siteUrl: string },
): void {
  if (!mail.enabled) {
    throw new Refusal("conflict", "This server sends no email. Whoever runs it can use porch user reset-password.");
  }
  core.limiter.spend(PER_ADDRESS, address);
  core.limiter.spend(PER_EMAIL, email);
  const secret = randomSecret();
  const expiresAt = new Date(core.clock.now() + LIFETIME_MS).toISOString();
  core.writer
    .commit((tx) => {
      const user = findUserByEmail(core, email);
      if (!user) return;
      tx.db
        .delete(passwordResets)
        .where(lte(passwordResets.expiresAt, timestamp(core.clock)))
        .run();
      tx.db
        .insert(passwordResets)
        .values({ hash: hashSecret(secret), userId: user.id, expiresAt })
        .run();
      const link = `${siteUrl}/reset-password#${secret}`;
      mail.queue(tx, {
        organizationId: user.organizationId,
        to: email,
        ...resetEmail(translatorFor(user.language ?? "en"), link),
      });
    })
    .catch((error) => core.log.error("password_reset_failed", error));
}

/** Signs nobody in, so a second factor is still asked for. */
export async function resetPasswordByLink(core: Core, secret: string, password: string): Promise<void> {
  ownerOfLink(core, secret);
  const passwordHash = await hashPassword(password);
  await core.writer.commit((tx) => storePassword(core, tx, ownerOfLink(core, secret), passwordHash, null));
}

/** For whoever holds the data folder. For an hour the password works even where single sign-on is required. Answers with the user's id. */
export async function resetPasswordByEmail(
  core: Core,
  { email, password, clearTwoFactor }: { email: string; password: string; clearTwoFactor: boolean },
): Promise<string> {
  const passwordHash = await hashPassword(password);
  return core.writer.commit((tx) => {
    const user = findUserByEmail(core, email);
    if (!user) throw new Refusal("not_found", `There is no staff member ${email}.`);
    storePassword(core, tx, user.id, passwordHash, null);
    if (clearTwoFactor) deleteSecondFactor(tx, user.id);
    const exemptUntil = new Date(core.clock.now() + LIFETIME_MS).toISOString();
    tx.db.update(users).set({ exemptUntil }).where(eq(users.id, user.id)).run();
    recordAudit(core, tx, { organizationId: user.organizationId, action: "password.reset", targetId: user.id });
    return user.id;
  });
}

function ownerOfLink(core: Core, secret: string): string {
  const isLive = and(eq(passwordResets.hash, hashSecret(secret)), gt(passwordResets.expiresAt, timestamp(core.clock)));
  const reset = core.db.select().from(passwordResets).where(isLive).get();
  if (!reset) throw new Refusal("not_found", "This link has expired or has been used. Ask for a new one.");
  return reset.userId;
}

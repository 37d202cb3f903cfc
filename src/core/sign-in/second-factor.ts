import { eq } from "drizzle-orm";
import type { TwoFactorSecret, TwoFactorStatus } from "../../protocol/staff";
import { secondFactors } from "../../store/schema/accounts";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import type { RateLimit } from "../rate-limits/limiter";
import { invalid, Refusal } from "../refusal";
import { newRecoveryCodes, newTotpSecret, recoveryHash, stepOfCode } from "./codes";
import { deleteSignIns } from "./credentials";
import { confirmPassword } from "./passwords";
import { policyOf } from "./policy";

type SecondFactor = typeof secondFactors.$inferSelect;

/** Per account, from any address: only someone who has the password can spend it. */
const CODE_ATTEMPTS: RateLimit = { of: "codes tried", burst: 5, perMinute: 0.2 };

export function twoFactorStatusOf(core: Core, staff: Staff): TwoFactorStatus {
  const factor = findFactor(core, staff.id);
  return { enabled: Boolean(factor?.enabledAt), recoveryCodesLeft: factor?.recoveryHashes.length ?? 0 };
}

/** Signing in is unchanged until `enableTwoFactor` has seen a code made from this secret. */
export async function beginTwoFactor(core: Core, staff: Staff, password: string): Promise<TwoFactorSecret> {
  const { email } = await confirmPassword(core, staff, password);
  const { secret, uri } = await newTotpSecret(email ?? staff.name);
  return core.writer.commit((tx) => {
    if (findFactor(core, staff.id)?.enabledAt) throw new Refusal("conflict", "Two-factor sign-in is already on.");
    deleteSecondFactor(tx, staff.id);
    tx.db.insert(secondFactors).values({ userId: staff.id, secret, lastStep: 0, recoveryHashes: [] }).run();
    return { secret, uri };
  });
}

/** Answers with the recovery codes, and ends the other sign-ins, which never showed a code. */
export async function enableTwoFactor(core: Core, staff: Staff, code: string): Promise<string[]> {
  const secret = findFactor(core, staff.id)?.secret;
  const lastStep = secret && (await stepOfCode(secret, code, core.clock));
  return core.writer.commit((tx) => {
    const factor = findFactor(core, staff.id);
    if (!factor || factor.enabledAt || factor.secret !== secret) {
      throw new Refusal("conflict", "There is no two-factor setup to finish.");
    }
    if (!lastStep) throw invalid("code", "is not the one that the app shows now. Check your device's clock");
    update(tx, staff.id, { enabledAt: timestamp(core.clock), lastStep });
    deleteSignIns(core, tx, staff.id, staff.credentialId);
    return storeRecoveryCodes(tx, staff.id);
  });
}

export async function renewRecoveryCodes(core: Core, staff: Staff, password: string): Promise<string[]> {
  await confirmPassword(core, staff, password);
  return core.writer.commit((tx) => {
    if (!findFactor(core, staff.id)?.enabledAt) throw new Refusal("conflict", "Two-factor sign-in is off.");
    return storeRecoveryCodes(tx, staff.id);
  });
}

export async function disableTwoFactor(core: Core, staff: Staff, password: string): Promise<void> {
  await confirmPassword(core, staff, password);
  if (policyOf(core, staff.organizationId) === "two_factor")
    throw new Refusal("conflict", "Your organization requires two-factor sign-in.");
  await core.writer.commit((tx) => deleteSecondFactor(tx, staff.id));
}

/** Uses the code up, or refuses. Someone without a second factor passes. */
export async function passSecondFactor(core: Core, userId: string, code: string | undefined): Promise<void> {
  const enabled = findFactor(core, userId);
  if (!enabled?.enabledAt) return;
  if (!code) throw codeRefusal("Send the code from your authenticator app, or a recovery code.");
  core.limiter.spend(CODE_ATTEMPTS, userId);
  const step = await stepOfCode(enabled.secret, code, core.clock);
  const hash = recoveryHash(code);

  await core.writer.commit((tx) => {
    // Read again, so that of two sign-ins with one code only the first passes.
    const { lastStep, recoveryHashes } = findFactor(core, userId) ?? enabled;
    if (step === undefined) {
      if (!recoveryHashes.includes(hash)) throw codeRefusal("The code is wrong.");
      update(tx, userId, { recoveryHashes: recoveryHashes.filter((each) => each !== hash) });
    } else {
      if (step <= lastStep) throw codeRefusal("That code has been used. Wait for the next one.");
      update(tx, userId, { lastStep: step });
    }
  });
  core.limiter.forgive(CODE_ATTEMPTS, userId);
}

export function deleteSecondFactor(tx: Transaction, userId: string): void {
  tx.db.delete(secondFactors).where(eq(secondFactors.userId, userId)).run();
}

function findFactor(core: Core, userId: string): SecondFactor | undefined {
  return core.db.select().from(secondFactors).where(eq(secondFactors.userId, userId)).get();
}

function storeRecoveryCodes(tx: Transaction, userId: string): string[] {
  const codes = newRecoveryCodes();
  update(tx, userId, { recoveryHashes: codes.map(recoveryHash) });
  return codes;
}

function update(tx: Transaction, userId: string, fields: Partial<SecondFactor>): void {
  tx.db.update(secondFactors).set(fields).where(eq(secondFactors.userId, userId)).run();
}

function codeRefusal(message: string): Refusal {
  return new Refusal("unauthorized", message, { field: "code" });
}

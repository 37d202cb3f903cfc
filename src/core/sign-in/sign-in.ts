import type { SignInAttempt, User } from "../../protocol/staff";
import type { Transaction } from "../../store/writer";
import type { Core } from "../core";
import type { RateLimit } from "../rate-limits/limiter";
import { Refusal } from "../refusal";
import { recordAudit } from "../users/audit";
import { findUser, findUserByEmail, isPasswordOf, presentUser } from "../users/users";
import { insertCredential } from "./credentials";
import { requirePasswordsAllowed } from "./policy";
import { passSecondFactor } from "./second-factor";

export interface SignedIn {
  user: User;
  /** For the cookie. */
  secret: string;
}

// The tight limit is per address and account together, so that a stranger's guesses do not lock the owner out.
const PER_ADDRESS_AND_ACCOUNT: RateLimit = { of: "sign-in attempts", burst: 10, perMinute: 1 };
const PER_ACCOUNT: RateLimit = { of: "sign-in attempts", burst: 50, perMinute: 5 };
const PER_ADDRESS: RateLimit = { of: "sign-in attempts from this address", burst: 60, perMinute: 20 };

export async function signIn(
  core: Core,
  { email, password, code }: SignInAttempt,
  client: { address: string; browser: string },
): Promise<SignedIn> {
  const pair = `${client.address} ${email}`;
  core.limiter.spend(PER_ADDRESS, client.address);
  core.limiter.spend(PER_ADDRESS_AND_ACCOUNT, pair);
  core.limiter.spend(PER_ACCOUNT, email);

  const user = findUserByEmail(core, email);
  const matches = await isPasswordOf(user, password);
  if (user && !matches) {
    // Not awaited, so that the delay does not tell who has an account.
    const entry = { organizationId: user.organizationId, userId: user.id, action: "sign_in.failed" };
    core.writer.commit((tx) => recordAudit(core, tx, entry)).catch(() => {});
  }
  if (!user || !matches) throw wrongPassword();
  requirePasswordsAllowed(core, user);
  await passSecondFactor(core, user.id, code);

  core.limiter.forgive(PER_ADDRESS_AND_ACCOUNT, pair);
  return core.writer.commit((tx) => {
    // The password may have been replaced while it was being checked.
    if (findUser(core, user.id)?.passwordHash !== user.passwordHash) throw wrongPassword();
    return startSignIn(core, tx, user.id, client.browser);
  });
}

/** For someone who has shown who they are. */
export function startSignIn(core: Core, tx: Transaction, userId: string, browser: string, bySso = false): SignedIn {
  const user = findUser(core, userId);
  if (!user) throw wrongPassword();
  if (!bySso) requirePasswordsAllowed(core, user);
  recordAudit(core, tx, {
    organizationId: user.organizationId,
    userId,
    action: "sign_in",
    detail: bySso ? "sso" : "password",
  });
  return {
    user: presentUser(user),
    secret: insertCredential(core, tx, { userId, kind: "sign-in", name: browser, bySso }).secret,
  };
}

function wrongPassword(): Refusal {
  return new Refusal("unauthorized", "The email or the password is wrong.");
}

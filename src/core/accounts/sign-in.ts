import type { SignInAttempt, User } from "../../protocol/staff";
import type { Core } from "../core";
import type { RateLimit } from "../rate-limits/limiter";
import { Refusal } from "../refusal";
import { createCredential } from "./credentials";
import { findUserByEmail, hashPassword, presentUser } from "./users";

// The tight limit is per address and account together, so that a stranger's guesses do not lock the owner out.
const PER_ADDRESS_AND_ACCOUNT: RateLimit = { of: "sign-in attempts", burst: 10, perMinute: 1 };
const PER_ACCOUNT: RateLimit = { of: "sign-in attempts", burst: 50, perMinute: 5 };
const PER_ADDRESS: RateLimit = { of: "sign-in attempts from this address", burst: 60, perMinute: 20 };

export async function signIn(
  core: Core,
  { email, password }: SignInAttempt,
  client: { address: string; browser: string },
): Promise<{ user: User; secret: string }> {
  const pair = `${client.address} ${email}`;
  core.limiter.spend(PER_ADDRESS, client.address);
  core.limiter.spend(PER_ADDRESS_AND_ACCOUNT, pair);
  core.limiter.spend(PER_ACCOUNT, email);

  const user = findUserByEmail(core, email);
  // An unknown address costs the same work as a known one, so the delay does not tell them apart.
  const matches = user?.passwordHash
    ? await Bun.password.verify(password, user.passwordHash)
    : await hashPassword(`${password}.`).then(() => false);
  if (!user || !matches) throw new Refusal("unauthorized", "The email or the password is wrong.");

  core.limiter.forgive(PER_ADDRESS_AND_ACCOUNT, pair);
  const { secret } = await createCredential(core, { userId: user.id, kind: "sign-in", name: client.browser });
  return { user: presentUser(user), secret };
}

import { and, eq, gt } from "drizzle-orm";
import { SSO_REFUSALS } from "../../protocol/sso";
import { invites, ssoIdentities } from "../../store/schema/accounts";
import type { Transaction } from "../../store/writer";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import type { SignedIn } from "../sign-in/sign-in";
import { startSignIn } from "../sign-in/sign-in";
import { findUserByEmail } from "../users/users";
import { joinByInvite } from "./invites";

/** What the provider says of someone. */
export interface SsoIdentity {
  issuer: string;
  subject: string;
  /** Only if the provider has verified it. */
  email: string | undefined;
  name: string | undefined;
}

/** Admits a member or an invited person by their email address once, and from then on by issuer and subject. */
export function signInBySso(core: Core, identity: SsoIdentity, browser: string): Promise<SignedIn> {
  const { issuer, subject } = identity;
  return core.writer.commit((tx) => {
    const known = core.db
      .select()
      .from(ssoIdentities)
      .where(and(eq(ssoIdentities.issuer, issuer), eq(ssoIdentities.subject, subject)))
      .get();
    const userId = known?.userId ?? admitByEmail(core, tx, identity);
    // An address can pass to someone else at the provider. The account must not pass with it.
    if (
      !known &&
      !tx.db.insert(ssoIdentities).values({ issuer, subject, userId }).onConflictDoNothing().returning().get()
    ) {
      throw new Refusal("forbidden", SSO_REFUSALS.taken);
    }
    return startSignIn(core, tx, userId, browser, true);
  });
}

function admitByEmail(core: Core, tx: Transaction, { email, name }: SsoIdentity): string {
  if (!email) throw new Refusal("forbidden", SSO_REFUSALS.unverified);
  const member = findUserByEmail(core, email);
  if (member) return member.id;
  const isOpen = and(eq(invites.email, email), gt(invites.expiresAt, timestamp(core.clock)));
  const invite = core.db.select().from(invites).where(isOpen).orderBy(invites.expiresAt).get();
  if (!invite) throw new Refusal("forbidden", SSO_REFUSALS.stranger);
  return joinByInvite(core, tx, invite, {
    name: (name?.trim() || email).slice(0, 100).toWellFormed(),
    passwordHash: null,
  });
}

import { and, eq, isNull, ne, type SQLWrapper, sql } from "drizzle-orm";
import type { CredentialSummary, NewToken } from "../../protocol/staff";
import { prepared } from "../../store/database";
import { credentials, users } from "../../store/schema/accounts";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { invalid, Refusal } from "../refusal";
import { hashSecret, randomSecret } from "../secrets";
import { hasSecondFactor, policyOf } from "./policy";

export type Credential = typeof credentials.$inferSelect;

export const TOKEN_PREFIX = "porch_";
/** A sign-in ends after this long unused. A token lasts until it is revoked, or until its end date. */
export const SIGN_IN_IDLE_MS = 30 * 24 * 3_600_000;
/** `lastUsedAt` is only this exact, so that reading does not turn into writing. */
const LAST_USED_STEP_MS = 3_600_000;

const credentialBy = (column: SQLWrapper) =>
  prepared((db) =>
    db
      .select({
        credential: credentials,
        user: { id: users.id, name: users.name, role: users.role, organizationId: users.organizationId },
      })
      .from(credentials)
      .innerJoin(users, eq(users.id, credentials.userId))
      .where(and(eq(column, sql.placeholder("value")), isNull(users.removedAt))),
  );
const byHash = credentialBy(credentials.hash);
const byId = credentialBy(credentials.id);

type NewCredential = Pick<Credential, "userId" | "kind" | "name"> &
  Partial<Pick<Credential, "readOnly" | "expiresAt" | "bySso">>;

/** The secret is in the answer, and is never shown again. */
export function createCredential(core: Core, input: NewCredential): Promise<{ id: string; secret: string }> {
  return core.writer.commit((tx) => insertCredential(core, tx, input));
}

/** A token with an end date cannot make one that outlasts it. */
export function createToken(core: Core, staff: Staff, token: NewToken): Promise<{ id: string; secret: string }> {
  const { expiresAt = null } = token;
  const ownEnd = byId(core.db).get({ value: staff.credentialId })?.credential.expiresAt;
  if (expiresAt && expiresAt <= timestamp(core.clock)) throw invalid("expiresAt", "must be in the future");
  if (ownEnd && !(expiresAt && expiresAt <= ownEnd))
    throw invalid("expiresAt", "must not be after the end of the token that asks");
  return createCredential(core, { ...token, userId: staff.id, kind: "token" });
}

export function insertCredential(core: Core, tx: Transaction, input: NewCredential): { id: string; secret: string } {
  const id = crypto.randomUUID();
  const secret = (input.kind === "token" ? TOKEN_PREFIX : "") + randomSecret();
  tx.db
    .insert(credentials)
    .values({ ...input, id, hash: hashSecret(secret), createdAt: timestamp(core.clock) })
    .run();
  return { id, secret };
}

/** Newest first. */
export function listCredentials(core: Core, staff: Staff, kind: Credential["kind"]): CredentialSummary[] {
  return core.db
    .select()
    .from(credentials)
    .where(and(eq(credentials.userId, staff.id), eq(credentials.kind, kind)))
    .orderBy(sql`rowid desc`)
    .all()
    .filter((credential) => !hasLapsed(core, credential))
    .map(({ id, name, createdAt, lastUsedAt, readOnly, expiresAt }) => ({
      id,
      readOnly,
      expiresAt,
      name,
      createdAt,
      lastUsedAt,
      current: id === staff.credentialId,
    }));
}

/** Also cuts the sockets that were opened with it. */
export function endCredential(core: Core, staff: Staff, id: string): Promise<void> {
  return core.writer.commit((tx) => {
    const mine = and(eq(credentials.id, id), eq(credentials.userId, staff.id));
    if (!tx.db.delete(credentials).where(mine).returning().get()) {
      throw new Refusal("not_found", `You have no sign-in or token ${id}.`);
    }
    core.directory.refreshAfter(tx);
  });
}

export function endOtherSignIns(core: Core, staff: Staff): Promise<void> {
  return core.writer.commit((tx) => deleteSignIns(core, tx, staff.id, staff.credentialId));
}

export function deleteSignIns(core: Core, tx: Transaction, userId: string, keptId: string | null): void {
  tx.db
    .delete(credentials)
    .where(and(eq(credentials.userId, userId), eq(credentials.kind, "sign-in"), ne(credentials.id, keptId ?? "")))
    .run();
  core.directory.refreshAfter(tx);
}

export function authenticateStaff(core: Core, kind: Credential["kind"], secret: string): Staff {
  const found = byHash(core.db).get({ value: hashSecret(secret) });
  if (found?.credential.kind !== kind || hasLapsed(core, found.credential)) {
    throw new Refusal(
      "unauthorized",
      kind === "token" ? "This token is not valid." : "Your sign-in has ended. Sign in again.",
    );
  }
  noteUse(core, found.credential);
  return { kind: "staff", ...found.user, credentialId: found.credential.id, limitedTo: limitOf(core, found) };
}

/** Whose credential this is, as long as it is still good. */
export function staffWithCredential(core: Core, credentialId: string): Staff | undefined {
  const found = byId(core.db).get({ value: credentialId });
  return found && !hasLapsed(core, found.credential) && !limitOf(core, found)
    ? { kind: "staff", ...found.user, credentialId }
    : undefined;
}

export function hasLapsed(core: Core, { kind, createdAt, lastUsedAt, expiresAt }: Credential): boolean {
  if (expiresAt) return expiresAt <= timestamp(core.clock);
  return kind === "sign-in" && core.clock.now() - Date.parse(lastUsedAt ?? createdAt) > SIGN_IN_IDLE_MS;
}

function limitOf(
  core: Core,
  { credential, user }: { credential: Credential; user: Pick<Staff, "id" | "organizationId"> },
): Staff["limitedTo"] {
  if (credential.readOnly) return "reading";
  const owes =
    credential.kind === "sign-in" && !credential.bySso && policyOf(core, user.organizationId) === "two_factor";
  return owes && !hasSecondFactor(core, user.id) ? "enrolling" : undefined;
}

function noteUse(core: Core, { id, lastUsedAt }: Credential): void {
  if (lastUsedAt && core.clock.now() - Date.parse(lastUsedAt) < LAST_USED_STEP_MS) return;
  const now = timestamp(core.clock);
  core.writer
    .commit((tx) => tx.db.update(credentials).set({ lastUsedAt: now }).where(eq(credentials.id, id)).run())
    // Reading must go on while the disk refuses writes; the next use tries again.
    .catch(() => {});
}

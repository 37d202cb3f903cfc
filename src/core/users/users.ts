import { and, eq, isNull, ne, sql } from "drizzle-orm";
import type { StaffRole, User } from "../../protocol/staff";
import { prepared } from "../../store/database";
import { users } from "../../store/schema/accounts";
import type { Transaction } from "../../store/writer";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { chooseOrganization } from "../organizations/organizations";
import { Refusal } from "../refusal";

export type UserRow = typeof users.$inferSelect;

export interface NewUser {
  organizationId?: string;
  email: string;
  name: string;
  role: StaffRole;
  password: string;
}

const isStaff = and(isNull(users.removedAt), ne(users.role, "assistant"));

const userById = prepared((db) =>
  db
    .select()
    .from(users)
    .where(eq(users.id, sql.placeholder("id"))),
);

/** Argon2id at OWASP's recommended cost: 19 MiB a hash, which a small VPS can afford several of at once. */
export function hashPassword(password: string): Promise<string> {
  return Bun.password.hash(password.normalize(), { algorithm: "argon2id", memoryCost: 19_456, timeCost: 2 });
}

/** Keyboards differ in whether `é` is one code point or two, so passwords are normalized. */
export async function isPasswordOf(user: UserRow | undefined, password: string): Promise<boolean> {
  if (user?.passwordHash) return Bun.password.verify(password.normalize(), user.passwordHash);
  // An unknown email costs the same work as a known one, so the delay does not tell them apart.
  if (password) await hashPassword(password);
  return false;
}

export async function createUser(core: Core, { password, ...user }: NewUser): Promise<string> {
  const passwordHash = await hashPassword(password);
  return core.writer.commit((tx) => insertUser(core, tx, { ...user, passwordHash }));
}

export function insertUser(
  core: Core,
  tx: Transaction,
  user: Omit<NewUser, "password"> & { passwordHash: string | null },
): string {
  requireFreeEmail(core, user.email);
  const id = crypto.randomUUID();
  const organizationId = chooseOrganization(core, tx, user.organizationId);
  tx.db
    .insert(users)
    .values({ ...user, id, organizationId, createdAt: timestamp(core.clock) })
    .run();
  return id;
}

export function requireFreeEmail(core: Core, email: string): void {
  if (findUserByEmail(core, email))
    throw new Refusal("conflict", `${email} already has an account.`, { field: "email" });
}

/** Anyone who has ever been a user. */
export function findUser(core: Core, id: string): UserRow | undefined {
  return userById(core.db).get({ id });
}

export function findUserByEmail(core: Core, email: string): UserRow | undefined {
  return core.db
    .select()
    .from(users)
    .where(and(eq(users.email, email), isStaff))
    .get();
}

/** The people who work in the organization now. */
export function listStaff(core: Core, organizationId: string): UserRow[] {
  return core.db
    .select()
    .from(users)
    .where(and(eq(users.organizationId, organizationId), isStaff))
    .orderBy(users.name)
    .all();
}

export function findColleague(core: Core, organizationId: string, id: string): UserRow {
  const user = findUser(core, id);
  if (user?.organizationId === organizationId && !user.removedAt && user.role !== "assistant") return user;
  throw new Refusal("not_found", `There is no staff member ${id}.`, { field: "userId" });
}

export function presentUser({ id, organizationId, name, email, role, photoId, language, passwordHash }: UserRow): User {
  return {
    id,
    organizationId,
    name,
    email: email ?? "",
    role: role === "admin" ? "admin" : "operator",
    photoId,
    language,
    hasPassword: passwordHash !== null,
  };
}

import { eq, sql } from "drizzle-orm";
import { organizations } from "../../store/schema/accounts";
import type { Transaction } from "../../store/writer";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { Refusal } from "../refusal";

export function createOrganization(core: Core, name: string): Promise<string> {
  return core.writer.commit((tx) => insertOrganization(core, tx, name));
}

/** The organization asked for, or else the install's first, which is made on first use. */
export function chooseOrganization(core: Core, tx: Transaction, id: string | undefined): string {
  if (id === undefined) return firstOrganizationId(core) ?? insertOrganization(core, tx, "Porch");
  if (core.db.select().from(organizations).where(eq(organizations.id, id)).get()) return id;
  throw new Refusal("not_found", `There is no organization ${id}.`);
}

export function firstOrganizationId(core: Core): string | undefined {
  return core.db.select().from(organizations).orderBy(sql`rowid`).limit(1).get()?.id;
}

function insertOrganization(core: Core, tx: Transaction, name: string): string {
  const id = crypto.randomUUID();
  tx.db
    .insert(organizations)
    .values({ id, name, createdAt: timestamp(core.clock) })
    .run();
  return id;
}

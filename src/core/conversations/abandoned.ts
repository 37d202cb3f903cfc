import { and, eq } from "drizzle-orm";
import { conversations } from "../../store/schema/conversations";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { release, resolveConversation } from "./lifecycle";
import { readQueue } from "./list";

/** Few enough for one transaction that chat goes on between them. */
const BATCH = 100;

/** Puts a removed colleague's conversations back in the queue. */
export function releaseAllOf(core: Core, tx: Transaction, userId: string): void {
  const theirs = and(eq(conversations.assignedTo, userId), eq(conversations.status, "active"));
  for (const chat of core.db.select().from(conversations).where(theirs).all()) release(core, tx, chat, undefined);
}

/** Resolves what is open in a deleted application. */
export async function resolveAllOf(core: Core, admin: Staff, applicationId: string): Promise<void> {
  const resolve = ({ id }: { id: string }): Promise<void> =>
    resolveConversation(core, admin, id).catch((error) => {
      // A refusal means that a colleague has resolved or erased it meanwhile.
      if (!(error instanceof Refusal)) throw error;
    });
  const { organizationId } = admin;
  const open = readQueue(
    core,
    { organizationId, applicationId, status: ["pending", "active"] },
    Number.MAX_SAFE_INTEGER,
  );
  while (open.length > 0) await Promise.all(open.splice(0, BATCH).map(resolve));
}

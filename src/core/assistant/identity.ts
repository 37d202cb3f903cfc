import { and, eq } from "drizzle-orm";
import { users } from "../../store/schema/accounts";
import type { Staff } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";

/** The user that an organization's assistant writes as, made on first use. It has no way to sign in. */
export function assistantOf(core: Core, organizationId: string): Promise<Staff> {
  return core.writer.commit((tx) => {
    const isAssistant = and(eq(users.organizationId, organizationId), eq(users.role, "assistant"));
    const createdAt = timestamp(core.clock);
    const { id, name } =
      core.db.select().from(users).where(isAssistant).get() ??
      tx.db
        .insert(users)
        .values({ id: crypto.randomUUID(), organizationId, name: "Assistant", role: "assistant", createdAt })
        .returning()
        .get();
    return { kind: "staff", id, name, organizationId, role: "assistant", credentialId: null };
  });
}

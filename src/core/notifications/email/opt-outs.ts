import { and, eq, type SQL } from "drizzle-orm";
import { emailOptOuts } from "../../../store/schema/outbox";
import type { Core } from "../../core";
import type { OptOut } from "./links";

export function hasOptedOut(core: Core, optOut: OptOut): boolean {
  return core.db.select().from(emailOptOuts).where(matching(optOut)).get() !== undefined;
}

export function setOptedOut(core: Core, optOut: OptOut, optedOut: boolean): Promise<void> {
  return core.writer.commit((tx) => {
    if (optedOut) tx.db.insert(emailOptOuts).values(optOut).onConflictDoNothing().run();
    else tx.db.delete(emailOptOuts).where(matching(optOut)).run();
  });
}

function matching({ organizationId, fingerprint }: OptOut): SQL | undefined {
  return and(eq(emailOptOuts.organizationId, organizationId), eq(emailOptOuts.fingerprint, fingerprint));
}

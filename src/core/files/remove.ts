import { eq } from "drizzle-orm";
import { files } from "../../store/schema/files";
import type { Transaction } from "../../store/writer";
import type { Core } from "../core";
import { deleteFromDisk } from "./folder";

export function removeFiles(core: Core, tx: Transaction, messageId: string): void {
  const removed = tx.db.delete(files).where(eq(files.messageId, messageId)).returning().all();
  const ids = removed.map(({ id }) => id);
  tx.afterCommit(() => deleteFromDisk(core, ids));
}

import { eq } from "drizzle-orm";
import { documents } from "../../store/schema/files";
import type { Transaction } from "../../store/writer";
import type { Core } from "../core";
import { removeDocumentFiles } from "./files";

export function removeDocuments(core: Core, tx: Transaction, messageId: string): void {
  const removed = tx.db.delete(documents).where(eq(documents.messageId, messageId)).returning().all();
  const ids = removed.map(({ id }) => id);
  tx.afterCommit(() => removeDocumentFiles(core, ids));
}

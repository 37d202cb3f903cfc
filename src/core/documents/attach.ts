import { eq } from "drizzle-orm";
import type { DocumentDraft, MessageDocument } from "../../protocol/messages";
import { documents } from "../../store/schema/chats";
import type { Transaction } from "../../store/writer";
import type { Core } from "../core";
import type { MessageRow } from "../messages/present";
import { removeDocumentFiles } from "./files";

export function attachDocuments(tx: Transaction, message: MessageRow, drafts: DocumentDraft[]): MessageDocument[] {
  return drafts.map(({ name, extension }) => {
    const document: MessageDocument = {
      id: crypto.randomUUID(),
      name,
      extension,
      uploadStatus: "uploading",
      size: null,
    };
    tx.db
      .insert(documents)
      .values({ ...document, messageId: message.id, createdAt: message.createdAt })
      .run();
    return document;
  });
}

export function removeDocuments(core: Core, tx: Transaction, messageId: string): void {
  const removed = tx.db.delete(documents).where(eq(documents.messageId, messageId)).returning().all();
  const ids = removed.map(({ id }) => id);
  tx.afterCommit(() => removeDocumentFiles(core, ids));
}

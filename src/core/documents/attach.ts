import { eq } from "drizzle-orm";
import type { DocumentDraft, MessageDocument } from "../../protocol/messages";
import { documents } from "../../store/schema/chats";
import type { Transaction } from "../../store/writer";
import type { Core } from "../core";
import type { MessageRow } from "../messages/present";
import { removeDocumentFiles } from "./files";

/** Inside the write that stores the message. */
export function attachDocuments(core: Core, message: MessageRow, drafts: DocumentDraft[]): MessageDocument[] {
  return drafts.map(({ name, extension }) => {
    const document: MessageDocument = {
      id: crypto.randomUUID(),
      name,
      extension,
      uploadStatus: "uploading",
      size: null,
    };
    core.db
      .insert(documents)
      .values({ ...document, messageId: message.id, createdAt: message.createdAt })
      .run();
    return document;
  });
}

/** Inside the write that deletes the message. */
export function removeDocuments(core: Core, tx: Transaction, messageId: string): void {
  const removed = core.db.delete(documents).where(eq(documents.messageId, messageId)).returning().all();
  const ids = removed.map(({ id }) => id);
  tx.afterCommit(() => removeDocumentFiles(core, ids));
}

import type { DocumentDraft, MessageDocument } from "../../protocol/messages";
import { documents } from "../../store/schema/files";
import type { Transaction } from "../../store/writer";
import type { MessageRow } from "./present";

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

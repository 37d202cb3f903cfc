import type { FileDraft, MessageFile } from "../../protocol/messages";
import { files } from "../../store/schema/files";
import type { Transaction } from "../../store/writer";
import type { MessageRow } from "./present";

export function attachFiles(tx: Transaction, message: MessageRow, drafts: FileDraft[]): MessageFile[] {
  return drafts.map(({ name, extension }) => {
    const document: MessageFile = {
      id: crypto.randomUUID(),
      name,
      extension,
      uploadStatus: "uploading",
      size: null,
    };
    tx.db
      .insert(files)
      .values({ ...document, messageId: message.id, createdAt: message.createdAt })
      .run();
    return document;
  });
}

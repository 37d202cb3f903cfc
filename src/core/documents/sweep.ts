import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { and, eq, inArray, lt, sql } from "drizzle-orm";
import { UUID } from "../../protocol/fields";
import { documentsFolder } from "../../store/folder";
import { documents } from "../../store/schema/files";
import { messages } from "../../store/schema/messages";
import type { Transaction } from "../../store/writer";
import { messageChanged } from "../changes/events";
import { loadChat } from "../conversations/access";
import type { Core } from "../core";
import { loadMessage } from "../messages/find";
import { removeDocumentFiles } from "./files";

const ABANDONED_AFTER_MS = 24 * 3600_000;
/** Rows or files between two pauses for chat. */
const BATCH = 200;

/** Takes documents whose bytes never came off their messages. */
export async function dropAbandonedUploads(core: Core, stopped: AbortSignal): Promise<void> {
  const before = new Date(core.clock.now() - ABANDONED_AFTER_MS).toISOString();
  const abandoned = core.db
    .select({ id: documents.id })
    .from(documents)
    .where(and(sql`upload_status = 'uploading'`, lt(documents.createdAt, before)))
    .limit(BATCH);

  while (!stopped.aborted && abandoned.get()) {
    await core.writer.commit((tx) => {
      const dropped = tx.db.delete(documents).where(inArray(documents.id, abandoned)).returning().all();
      for (const [messageId, each] of Map.groupBy(dropped, (document) => document.messageId)) {
        announceDropped(core, tx, messageId, each.length);
      }
      const ids = dropped.map(({ id }) => id);
      tx.afterCommit(() => removeDocumentFiles(core, ids));
    });
  }
}

/** Removes the files that a crash left behind between deleting a row and deleting its file. */
export async function removeOrphanedFiles(core: Core, stopped: AbortSignal): Promise<void> {
  const folder = documentsFolder(core.dataDir);
  const names = existsSync(folder) ? await readdir(folder) : [];
  for (let start = 0; start < names.length && !stopped.aborted; start += BATCH) {
    const ids = names.slice(start, start + BATCH).filter((name) => UUID.test(name));
    const known = core.db.select({ id: documents.id }).from(documents).where(inArray(documents.id, ids)).all();
    removeDocumentFiles(core, new Set(ids).difference(new Set(known.map(({ id }) => id))));
    await new Promise(setImmediate);
  }
}

function announceDropped(core: Core, tx: Transaction, messageId: string, count: number): void {
  const message = loadMessage(core, messageId);
  const chat = message && loadChat(core, message.conversationId);
  if (!message || !chat) return;
  const documentCount = message.documentCount - count;
  tx.db.update(messages).set({ documentCount }).where(eq(messages.seq, message.seq)).run();
  messageChanged(core, tx, { type: "message:documents", chat, message });
}

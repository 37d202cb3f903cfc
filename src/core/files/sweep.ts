import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { and, eq, inArray, lt, sql } from "drizzle-orm";
import { UUID } from "../../protocol/fields";
import { filesFolder } from "../../store/folder";
import { files } from "../../store/schema/files";
import { messages } from "../../store/schema/messages";
import type { Transaction } from "../../store/writer";
import { loadChat } from "../chats/access";
import type { Core } from "../core";
import { messageChanged } from "../messages/events";
import { loadMessage } from "../messages/find";
import { arriving, deleteFromDisk } from "./folder";

const ABANDONED_AFTER_MS = 24 * 3600_000;
/** Rows or files between two pauses for chat. */
const BATCH = 200;

/** Takes files whose bytes never came off their messages. */
export async function dropAbandonedUploads(core: Core, stopped: AbortSignal): Promise<void> {
  const before = new Date(core.clock.now() - ABANDONED_AFTER_MS).toISOString();
  const abandoned = core.db
    .select({ id: files.id })
    .from(files)
    .where(and(sql`upload_status = 'uploading'`, lt(files.createdAt, before)))
    .limit(BATCH);

  while (!stopped.aborted && abandoned.get()) {
    await core.writer.commit((tx) => {
      const dropped = tx.db.delete(files).where(inArray(files.id, abandoned)).returning().all();
      for (const [messageId, each] of Map.groupBy(dropped, (document) => document.messageId)) {
        announceDropped(core, tx, messageId, each.length);
      }
      const ids = dropped.map(({ id }) => id);
      tx.afterCommit(() => deleteFromDisk(core, ids));
    });
  }
}

/** Removes the files that a crash left behind between deleting a row and deleting its file. */
export async function removeOrphanedFiles(core: Core, stopped: AbortSignal): Promise<void> {
  const folder = filesFolder(core.dataDir);
  const names = existsSync(folder) ? await readdir(folder) : [];
  for (let start = 0; start < names.length && !stopped.aborted; start += BATCH) {
    const ids = names.slice(start, start + BATCH).filter((name) => UUID.test(name) && !arriving.has(name));
    const known = core.db.select({ id: files.id }).from(files).where(inArray(files.id, ids)).all();
    deleteFromDisk(core, new Set(ids).difference(new Set(known.map(({ id }) => id))));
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

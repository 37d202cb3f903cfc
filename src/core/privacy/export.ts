import type { Readable } from "node:stream";
import { and, eq, gt, inArray, ne } from "drizzle-orm";
import { fileNameOf } from "../../protocol/files";
import type { FoundVisitor, VisitorAddress } from "../../protocol/privacy";
import { filePath } from "../../store/folder";
import { conversations, readPositions } from "../../store/schema/conversations";
import { files } from "../../store/schema/files";
import { conversationLabels, labels } from "../../store/schema/labels";
import { inConversation, messages } from "../../store/schema/messages";
import { outbox } from "../../store/schema/outbox";
import { ratings } from "../../store/schema/ratings";
import { reactions } from "../../store/schema/reactions";
import { fileEntry, gzippedTar, jsonEntry, type TarEntry } from "../../store/tar";
import type { Staff } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { belongsTo, requireVisitor } from "./find";

const MESSAGES_PER_FILE = 500;

/** All that is held on a visitor, as a gzipped tar that is made while it is read. */
export function exportVisitor(core: Core, admin: Staff, address: VisitorAddress): Readable {
  const visitor = requireVisitor(core, admin, address);
  core.log.info("visitor_exported", { by: admin.id });
  return gzippedTar(visitorEntries(core, visitor));
}

async function* visitorEntries(core: Core, visitor: FoundVisitor): AsyncGenerator<TarEntry> {
  yield jsonEntry("visitor/visitor.json", { ...visitor, exportedAt: timestamp(core.clock) });
  const theirs = belongsTo({ applicationId: visitor.applicationId, visitorId: visitor.id });
  for (const row of core.db.select().from(conversations).where(theirs).all()) {
    const { activitySeq, answeredSeq, ...conversation } = row;
    const folder = `visitor/${row.createdAt.slice(0, 10)}-${row.id}`;
    yield jsonEntry(`${folder}/conversation.json`, { ...conversation, ...keptBeside(core, row.id, visitor.id) });
    yield* messageEntries(core, row.id, folder);
  }
}

function keptBeside({ db }: Core, id: string, visitorId: string): object {
  const { kind, recipient, status, attempts, lastAttemptAt, createdAt } = outbox;
  const labelled = db
    .select({ name: labels.name })
    .from(conversationLabels)
    .innerJoin(labels, eq(labels.id, conversationLabels.labelId))
    .where(eq(conversationLabels.conversationId, id));
  const read = and(eq(readPositions.conversationId, id), eq(readPositions.readerId, visitorId));
  return {
    labels: labelled.all().map(({ name }) => name),
    rating: db.select().from(ratings).where(eq(ratings.conversationId, id)).get() ?? null,
    lastReadMessageId: db.select().from(readPositions).where(read).get()?.messageId ?? null,
    // Emails to staff about the conversation would give away their addresses.
    deliveries: db
      .select({ kind, recipient, status, attempts, lastAttemptAt, createdAt })
      .from(outbox)
      .where(and(eq(outbox.conversationId, id), ne(kind, "waiting")))
      .all(),
  };
}

async function* messageEntries(core: Core, conversationId: string, folder: string): AsyncGenerator<TarEntry> {
  const { db } = core;
  for (let part = 1, after = 0; ; part++) {
    const rows = db
      .select()
      .from(messages)
      .where(and(inConversation(conversationId), gt(messages.seq, after)))
      .orderBy(messages.seq)
      .limit(MESSAGES_PER_FILE)
      .all();
    if (rows.length === 0) return;
    after = rows.at(-1)?.seq ?? after;

    const ids = rows.map(({ id }) => id);
    const attached = db.select().from(files).where(inArray(files.messageId, ids)).all();
    const named = attached.map((each) => ({ ...each, file: `files/${each.id}/${safeName(fileNameOf(each))}` }));
    const reacted = db.select().from(reactions).where(inArray(reactions.messageId, ids)).all();
    const presented = rows.map(({ seq, documentCount, ...message }) => ({
      ...message,
      documents: named.filter(({ messageId }) => messageId === message.id),
      reactions: reacted.filter(({ messageId }) => messageId === message.id),
    }));
    yield jsonEntry(`${folder}/messages-${part}.json`, presented);
    for (const { id, file } of named) yield* fileEntry(`${folder}/${file}`, filePath(core.dataDir, id));
  }
}

/** Whatever it is called, a file unpacks into its own folder, on any file system. */
function safeName(name: string): string {
  const characters = [...name.replace(/[\p{Cc}/\\:*?"<>|]|^\.+/gu, "_")];
  while (Buffer.byteLength(characters.join("")) > 255) characters.shift();
  return characters.join("");
}

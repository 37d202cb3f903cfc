import type { Readable } from "node:stream";
import type { SQL } from "drizzle-orm";
import { and, eq, gt, inArray, notInArray } from "drizzle-orm";
import { fileNameOf } from "../../protocol/files";
import type { FoundVisitor, VisitorAddress } from "../../protocol/privacy";
import { filePath } from "../../store/folder";
import { conversations, readPositions } from "../../store/schema/conversations";
import { files } from "../../store/schema/files";
import { conversationLabels, labels } from "../../store/schema/labels";
import { inConversation, messages } from "../../store/schema/messages";
import { outbox } from "../../store/schema/outbox";
import { conversationEvents } from "../../store/schema/queue";
import { ratings } from "../../store/schema/ratings";
import { reactions } from "../../store/schema/reactions";
import { visitors } from "../../store/schema/visitors";
import { fileEntry, gzippedTar, jsonEntry, type TarEntry } from "../../store/tar";
import type { Staff } from "../actor";
import { requireAdmin } from "../actor";
import { timestamp } from "../clock";
import type { ContactRow } from "../contacts/rows";
import { findContact, presentContact } from "../contacts/rows";
import { loadContext } from "../conversations/context";
import type { Core } from "../core";
import { mailOf } from "../messages/mail-details";
import { visitorColumns } from "../visitors/visitors";
import { belongsTo, requireVisitor } from "./find";
import { isMailElsewhere } from "./mail-elsewhere";

const MESSAGES_PER_FILE = 500;

/** All that is held on a visitor, as a gzipped tar that is made while it is read. */
export function exportVisitor(core: Core, admin: Staff, address: VisitorAddress): Readable {
  const visitor = requireVisitor(core, admin, address);
  core.log.info("visitor_exported", { by: admin.id });
  return gzippedTar(visitorEntries(core, visitor));
}

async function* visitorEntries(core: Core, visitor: FoundVisitor): AsyncGenerator<TarEntry> {
  yield jsonEntry("visitor/visitor.json", { ...visitor, exportedAt: timestamp(core.clock) });
  yield* conversationEntries(
    core,
    "visitor",
    belongsTo({ applicationId: visitor.applicationId, visitorId: visitor.id }),
  );
}

/** As `exportVisitor`, for a person with all their browsers. */
export function exportContact(core: Core, admin: Staff, id: string): Readable {
  requireAdmin(admin);
  const contact = findContact(core, admin, id);
  core.log.info("contact_exported", { by: admin.id });
  return gzippedTar(contactEntries(core, contact));
}

async function* contactEntries(core: Core, contact: ContactRow): AsyncGenerator<TarEntry> {
  const theirs = core.db.select(visitorColumns).from(visitors).where(eq(visitors.contactId, contact.id)).all();
  yield jsonEntry("contact/contact.json", {
    ...presentContact(contact),
    visitors: theirs,
    exportedAt: timestamp(core.clock),
  });
  yield* conversationEntries(core, "contact", eq(conversations.contactId, contact.id));
  yield* messageEntries(core, isMailElsewhere(core, contact), "contact/mail-in-other-conversations");
}

async function* conversationEntries(core: Core, root: string, which: SQL | undefined): AsyncGenerator<TarEntry> {
  for (const row of core.db.select().from(conversations).where(which).all()) {
    const { activitySeq, answeredSeq, lane, waitRank, ...conversation } = row;
    const folder = `${root}/${row.createdAt.slice(0, 10)}-${row.id}`;
    const beside = { context: loadContext(core, row.id), ...keptBeside(core, row.id, row.visitorId ?? "") };
    yield jsonEntry(`${folder}/conversation.json`, { ...conversation, ...beside });
    yield* messageEntries(core, inConversation(row.id), folder);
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
    events: db.select().from(conversationEvents).where(eq(conversationEvents.conversationId, id)).all(),
    rating: db.select().from(ratings).where(eq(ratings.conversationId, id)).get() ?? null,
    lastReadMessageId: db.select().from(readPositions).where(read).get()?.messageId ?? null,
    // Emails to staff about the conversation would give away their addresses.
    deliveries: db
      .select({ kind, recipient, status, attempts, lastAttemptAt, createdAt })
      .from(outbox)
      .where(and(eq(outbox.conversationId, id), notInArray(kind, ["waiting", "push"])))
      .all(),
  };
}

async function* messageEntries(core: Core, which: SQL, folder: string): AsyncGenerator<TarEntry> {
  const { db } = core;
  for (let part = 1, after = 0; ; part++) {
    const rows = db
      .select()
      .from(messages)
      .where(and(which, gt(messages.seq, after)))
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
      email: mailOf(core, { seq, mail: message.mail }),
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

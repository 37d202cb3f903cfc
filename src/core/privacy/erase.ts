import { eq, inArray, sql } from "drizzle-orm";
import type { Erased, VisitorAddress } from "../../protocol/privacy";
import { conversations } from "../../store/schema/conversations";
import { inConversation, messages } from "../../store/schema/messages";
import { visitors } from "../../store/schema/visitors";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { announce } from "../chats/notices";
import { recordChange } from "../chats/record-change";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { removeFiles } from "../files/remove";
import { belongsTo, isVisitor, requireVisitor } from "./find";

/** Messages to a write. Chat's own writes go between the batches. */
const BATCH = 200;
/** Erasing overwrites, and so needs as much free disk as it erases at once. */
const BATCH_BYTES = 1024 * 1024;
const size = sql<number>`octet_length(${messages.content}) + coalesce(octet_length(${messages.contentHtml}), 0)`;

/** The visitor goes last, so that an erasure which was cut short can be found and asked for again. */
export async function eraseVisitor(core: Core, admin: Staff, address: VisitorAddress): Promise<Erased> {
  requireVisitor(core, admin, address);
  const total: Erased = { conversations: 0, messages: 0 };
  for (;;) {
    const step = await commitErasure(core, (tx) => {
      const next = core.db.select({ id: conversations.id }).from(conversations).where(belongsTo(address)).get();
      if (next) return eraseSome(core, tx, next.id, admin.organizationId);
      tx.db.delete(visitors).where(isVisitor(address)).run();
      core.directory.refreshAfter(tx);
      return undefined;
    });
    if (!step) break;
    total.conversations += step.conversations;
    total.messages += step.messages;
  }
  core.log.info("visitor_erased", { by: admin.id, ...total });
  return total;
}

/** One step of an erasure, which must get through on a disk that is nearly full. */
export function commitErasure<Result>(core: Core, step: (tx: Transaction) => Result): Promise<Result> {
  core.disk.makeRoom();
  return core.writer.commit(step);
}

/** Erases a batch of the conversation's oldest messages and, with the last batch, all the rest. */
export function eraseSome(core: Core, tx: Transaction, conversationId: string, organizationId: string): Erased {
  const oldest = core.db
    .select({ seq: messages.seq, id: messages.id, documentCount: messages.documentCount, size })
    .from(messages)
    .where(inConversation(conversationId))
    .orderBy(messages.seq)
    .limit(BATCH)
    .all();
  let room = BATCH_BYTES;
  const batch = oldest.filter((message) => {
    const fits = room > 0;
    room -= message.size;
    return fits;
  });
  for (const { id, documentCount } of batch) if (documentCount > 0) removeFiles(core, tx, id);
  const seqs = batch.map(({ seq }) => seq);
  tx.db.delete(messages).where(inArray(messages.seq, seqs)).run();
  if (oldest.length === BATCH || batch.length < oldest.length) return { conversations: 0, messages: batch.length };

  const gone = tx.db.delete(conversations).where(eq(conversations.id, conversationId)).returning().get();
  recordChange(core, tx, { type: "conversation:erased", conversationId, createdAt: timestamp(core.clock) });
  const event = { type: "conversation:updated", payload: { conversationId } } as const;
  // Those outside a team chat must not learn that it existed.
  if (gone?.status !== "team") announce(core, tx, { audience: { organizationId }, event });
  return { conversations: 1, messages: batch.length };
}

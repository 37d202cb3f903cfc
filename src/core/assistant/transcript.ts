import { and, desc, eq, isNull, lte, or, type SQL, sql } from "drizzle-orm";
import { inConversation, messages } from "../../store/schema/messages";
import type { Core } from "../core";
import type { MessageRow } from "../messages/present";

const MAX_MESSAGES = 30;
const MAX_CHARACTERS = 12_000;
/** Of each message but the latest, which is the one to be answered. */
const MAX_CHARACTERS_EACH = 2000;

export type Line = Pick<MessageRow, "senderRole" | "senderName" | "private"> & { text: string };

/** What the visitor can see themselves: no notes. */
export function publicTranscript(core: Core, conversationId: string): Line[] {
  return recent(core, conversationId, eq(messages.private, false));
}

/** What led up to a message, notes included. In a thread, that is the thread. */
export function transcriptUpTo(core: Core, { conversationId, seq, parentMessageId: parent }: MessageRow): Line[] {
  const inThread = parent ? or(eq(messages.id, parent), eq(messages.parentMessageId, parent)) : undefined;
  return recent(core, conversationId, and(lte(messages.seq, seq), inThread));
}

function recent(core: Core, conversationId: string, condition: SQL | undefined): Line[] {
  const newestFirst = core.db
    .select({
      senderRole: messages.senderRole,
      senderName: messages.senderName,
      private: messages.private,
      text: sql<string>`substr(coalesce(${messages.contentText}, ${messages.content}), 1, ${MAX_CHARACTERS})`,
    })
    .from(messages)
    .where(and(inConversation(conversationId), isNull(messages.deletedAt), condition))
    .orderBy(desc(messages.seq))
    .limit(MAX_MESSAGES)
    .all();

  let length = 0;
  return newestFirst
    .map((line, index) => (index === 0 ? line : { ...line, text: shorten(line.text) }))
    .filter(({ text }, index) => {
      length += text.length;
      return index === 0 || length <= MAX_CHARACTERS;
    })
    .reverse();
}

function shorten(text: string): string {
  return text.length > MAX_CHARACTERS_EACH ? `${text.slice(0, MAX_CHARACTERS_EACH).toWellFormed()} […]` : text;
}

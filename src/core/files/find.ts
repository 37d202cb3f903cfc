import { eq, sql } from "drizzle-orm";
import { prepared } from "../../store/database";
import { files } from "../../store/schema/files";
import type { Actor } from "../actor";
import { type Chat, findChat } from "../chats/access";
import type { Core } from "../core";
import { findMessage, loadMessage } from "../messages/find";
import type { MessageRow } from "../messages/present";
import { Refusal } from "../refusal";

export type FileRow = typeof files.$inferSelect;

export interface FileAddress {
  documentId: string;
  /** Where the caller says that it is, if they say. */
  conversationId?: string;
}

export interface FoundFile {
  chat: Chat;
  message: MessageRow;
  document: FileRow;
}

const byId = prepared((db) =>
  db
    .select()
    .from(files)
    .where(eq(files.id, sql.placeholder("id"))),
);

/** For those who can read its message. Anyone else gets one answer, which names no other id. */
export function findFile(core: Core, actor: Actor, { documentId, conversationId }: FileAddress): FoundFile {
  const document = byId(core.db).get({ id: documentId });
  const owner = document && loadMessage(core, document.messageId);
  try {
    if (document && owner && (actor.kind === "staff" || !document.isOriginal)) {
      const chat = findChat(core, actor, conversationId ?? owner.conversationId);
      return { chat, message: findMessage(core, actor, chat.id, owner.id), document };
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  throw new Refusal("not_found", `Document ${documentId} was not found.`);
}

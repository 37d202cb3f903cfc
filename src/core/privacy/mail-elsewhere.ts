import type { SQL } from "drizzle-orm";
import { and, eq, inArray, ne } from "drizzle-orm";
import { contactKeys } from "../../store/schema/contacts";
import { conversations } from "../../store/schema/conversations";
import { mails } from "../../store/schema/mail";
import { messages } from "../../store/schema/messages";
import type { Transaction } from "../../store/writer";
import { loadChat } from "../chats/access";
import type { ContactRow } from "../contacts/rows";
import type { Core } from "../core";
import { emptyMessage } from "../messages/modify";

/** The condition for mail that this person wrote in other people's conversations, as someone in Cc does. */
export function isMailElsewhere({ db }: Core, contact: ContactRow): SQL {
  const keys = db
    .select({ value: contactKeys.value })
    .from(contactKeys)
    .where(and(eq(contactKeys.contactId, contact.id), eq(contactKeys.kind, "mail")))
    .all();
  // An address that a browser only claimed may be anybody's.
  const vouchedFor = contact.email && contact.sources.email !== "claimed" ? [contact.email] : [];
  const written = db
    .select({ seq: mails.messageSeq })
    .from(mails)
    .crossJoin(messages)
    .crossJoin(conversations)
    .where(
      and(
        inArray(mails.from, [...keys.map(({ value }) => value), ...vouchedFor]),
        eq(mails.status, "received"),
        eq(messages.seq, mails.messageSeq),
        eq(conversations.key, messages.conversationKey),
        eq(conversations.organizationId, contact.organizationId),
        ne(conversations.contactId, contact.id),
      ),
    );
  return inArray(messages.seq, written);
}

/** Erases one such mail, and says whether there was one. Its conversation goes on without it. */
export function eraseMailElsewhere(core: Core, tx: Transaction, contact: ContactRow): boolean {
  const message = core.db.select().from(messages).where(isMailElsewhere(core, contact)).limit(1).get();
  const chat = message && loadChat(core, message.conversationId);
  if (chat) emptyMessage(core, tx, chat, { ...message, senderName: "" });
  return chat !== undefined;
}

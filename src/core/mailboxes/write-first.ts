import type * as z from "zod";
import type { newMailConversation } from "../../protocol/mail";
import type { Staff } from "../actor";
import { findContact } from "../contacts/rows";
import { insertConversation } from "../conversations/create";
import { assign } from "../conversations/lifecycle";
import type { Core } from "../core";
import { invalid, Refusal } from "../refusal";
import { findMailbox } from "./find";
import { visitorForAddress } from "./senders";
import { saveThread } from "./threads";

/** The conversation is the writer's. Nothing leaves until they send a message in it. */
export function startMailConversation(
  core: Core,
  staff: Staff,
  { mailboxId, contactId, subject }: z.infer<typeof newMailConversation>,
): Promise<string> {
  return core.writer.commit((tx) => {
    const mailbox = findMailbox(core, staff, mailboxId);
    const contact = findContact(core, staff, contactId);
    if (!contact.email) throw invalid("contactId", "must be a contact who has an email address");
    if (contact.blocked) throw new Refusal("conflict", "This contact is blocked. Unblock them first.");
    core.disk.claim("staff", 0);
    const visitor = visitorForAddress(core, tx, mailbox.applicationId, contact, contact.email);
    const opening = { contactId: contact.id, signedId: null, idempotencyKey: null, subject, channel: "email" } as const;
    const chat = insertConversation(core, tx, visitor, opening);
    assign(core, tx, chat, staff.id, staff);
    const recipients = { to: [contact.email], cc: [], answers: [], mayAutoReply: false };
    saveThread(core, tx, { conversationId: chat.id, mailboxId, subject, ...recipients });
    return chat.id;
  });
}

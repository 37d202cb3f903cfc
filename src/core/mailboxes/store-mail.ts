import type { SQL } from "drizzle-orm";
import { and, eq } from "drizzle-orm";
import type { Bounce, Mail, Person } from "../../email/mail";
import { captionFor, splitFileName } from "../../protocol/files";
import type { TakenMail } from "../../protocol/mail";
import { MAX_RECIPIENTS } from "../../protocol/mail";
import type { MessageFile } from "../../protocol/messages";
import { files } from "../../store/schema/files";
import { mailFingerprints, mails } from "../../store/schema/mail";
import type { Transaction } from "../../store/writer";
import { autoAssign } from "../assignment/auto-assign";
import type { Chat } from "../chats/access";
import { loadChat, reloadChat } from "../chats/access";
import { loadContact } from "../contacts/rows";
import { loadRow, updateConversation } from "../conversations/changed";
import { insertConversation } from "../conversations/create";
import { assign, release } from "../conversations/lifecycle";
import type { Core } from "../core";
import { loadMessage } from "../messages/find";
import type { MessageRow } from "../messages/present";
import { postMessage } from "../messages/send";
import { listStaff } from "../users/users";
import { contactIdWithKey } from "../visitors/contact-keys";
import { noteUndelivered, setMailStatus } from "./delivery-status";
import type { MailboxRow } from "./find";
import { addressesOfMailboxes } from "./find";
import { contactWithAddress, visitorForAddress } from "./senders";
import { findMailIds, inAscii, loadThread, rememberMailIds, saveThread } from "./threads";

/** A mail that has been read, and whose files and original are in the files' folder under these ids. */
export interface Arrival {
  mail: Mail;
  fileIds: string[];
  original: { id: string; size: number };
}

export type Taken = TakenMail & { repeated: boolean };

/** The first and the latest are what mail programs thread by. */
const REFERENCES_KEPT = 10;

/** Nothing, unless this mail has been stored before, or is Porch's own coming back. */
export function findRepeat(core: Core, mailbox: MailboxRow, mail: Mail, takesErased: boolean): Taken | undefined {
  const automatic = mail.automatic !== null;
  const known = core.db.select().from(mailFingerprints).where(isFingerprint(mailbox, mail.fingerprint)).get();
  const message = known && loadMessage(core, known.messageId ?? "");
  if (message) return { conversationId: message.conversationId, messageId: message.id, automatic, repeated: true };
  const isOwn =
    mail.automatic === "loop" &&
    findMailIds(core, mailbox.organizationId, [mail.messageId ?? "", ...mail.references]).some(({ isOurs }) => isOurs);
  if (isOwn || (known && !takesErased)) return { conversationId: null, messageId: null, automatic, repeated: true };
  return undefined;
}

export function isFingerprint({ id }: MailboxRow, fingerprint: string): SQL | undefined {
  return and(eq(mailFingerprints.mailboxId, id), eq(mailFingerprints.fingerprint, fingerprint));
}

/** Puts a mail into its conversation, through `postMessage` as any message goes. */
export function storeMail(core: Core, tx: Transaction, mailbox: MailboxRow, arrival: Arrival): Taken {
  const { mail } = arrival;
  const found = findConversation(core, mailbox, mail);
  const isQuiet = mail.automatic !== null || isBlocked(core, mailbox, mail, found);
  let chat = found ?? startConversation(core, tx, mailbox, mail, isQuiet);
  if (!isQuiet || !found) continueThread(core, tx, mailbox, chat, mail);
  if (!isQuiet) chat = found ? wake(core, tx, chat) : begin(core, tx, chat);

  const { organizationId, visitorId, applicationId } = chat;
  const name = [...(mail.customer.name || mail.customer.address || "Mail server")].slice(0, 100).join("");
  const sender = {
    kind: "visitor",
    id: visitorId ?? "",
    applicationId: applicationId ?? "",
    credentialId: null,
  } as const;
  const content = mail.text || captionFor(mail.files.map((file) => splitFileName(file.name))) || mail.subject || "…";
  const { message } = postMessage(core, tx, { ...sender, name, organizationId }, chat, {
    // The widget must not show a bounce as something that the visitor wrote.
    draft: { content, contentFormat: "plain", private: isQuiet && chat.channel === "chat" },
    content: { content, contentFormat: "plain", contentHtml: null, contentText: null },
    isAutomatic: isQuiet,
    received: { fileCount: mail.files.length + 1, store: (row) => storeDetails(tx, row, arrival) },
  });

  const stored = { mailboxId: mailbox.id, fingerprint: mail.fingerprint, messageId: message.id };
  tx.db.delete(mailFingerprints).where(isFingerprint(mailbox, mail.fingerprint)).run();
  tx.db.insert(mailFingerprints).values(stored).run();
  if (mail.messageId) rememberMailIds(tx, [mail.messageId], { conversationId: chat.id, isOurs: false });
  if (mail.bounce) markBounced(core, tx, mailbox, mail.bounce);
  return { conversationId: chat.id, messageId: message.id, automatic: mail.automatic !== null, repeated: false };
}

/** Never by subject. A bounce comes from a stranger, so it can only name a mail that Porch sent. */
function findConversation(core: Core, { organizationId }: MailboxRow, mail: Mail): Chat | undefined {
  const isReport = mail.automatic === "bounce" || mail.automatic === "report";
  const ids = [...(mail.bounce?.messageIds ?? []), ...mail.inReplyTo, ...mail.references.toReversed()];
  const match = findMailIds(core, organizationId, [...new Set(ids)]).find(({ conversationId, isOurs }) => {
    const participants = loadThread(core, conversationId)?.participants.map(inAscii) ?? [];
    const tookPart = ({ address }: Person): boolean => participants.includes(inAscii(address));
    return (isReport && isOurs) || tookPart(mail.customer) || tookPart(mail.from);
  });
  const chat = match && loadChat(core, match.conversationId);
  return chat && core.directory.application(chat.applicationId ?? "") && chat;
}

function isBlocked(core: Core, { organizationId: scopeId }: MailboxRow, mail: Mail, chat: Chat | undefined): boolean {
  const writer = contactIdWithKey(core, { kind: "mail", scopeId, value: mail.customer.address });
  return [writer, chat && loadRow(core, chat).contactId].some((id) => loadContact(core, id)?.blocked);
}

function startConversation(core: Core, tx: Transaction, mailbox: MailboxRow, mail: Mail, isQuiet: boolean): Chat {
  const person = { ...mail.customer, address: mail.customer.address || "mailer-daemon" };
  const contact = contactWithAddress(core, tx, mailbox.organizationId, person);
  return insertConversation(core, tx, visitorForAddress(core, tx, mailbox.applicationId, contact, person.address), {
    ...{ contactId: contact.id, signedId: null, idempotencyKey: null, channel: "email" },
    subject: mail.subject || null,
    isFiled: isQuiet || contact.blocked,
  });
}

function begin(core: Core, tx: Transaction, chat: Chat): Chat {
  if (chat.status !== "closed") core.hooks.conversationStarted(core, tx, chat);
  return reloadChat(core, chat);
}

/** A resolved conversation goes back to whoever had it, if they are still on the team. */
function wake(core: Core, tx: Transaction, chat: Chat): Chat {
  if (chat.status === "closed" || chat.handledBy === "bot") {
    const previous = listStaff(core, chat.organizationId).find(({ id }) => id === chat.assignedTo);
    if (previous) assign(core, tx, chat, previous.id, undefined);
    else release(core, tx, chat, undefined);
    autoAssign(core, tx, reloadChat(core, chat));
  }
  if (!chat.repliesByEmail) updateConversation(core, tx, chat, { repliesByEmail: true });
  return reloadChat(core, chat);
}

/** The next reply goes to whoever wrote last, and to all whom they wrote to. */
function continueThread(core: Core, tx: Transaction, mailbox: MailboxRow, chat: Chat, mail: Mail): void {
  const ours = addressesOfMailboxes(core, mailbox.organizationId);
  const isOurs = (address: string): boolean => ours.includes(address.replace(/\+[^@]*@/, "@"));
  const named = [...mail.to, ...mail.cc].map(({ address }) => address);
  // If none of our addresses is named, the mail came through an alias, and a copy to that would come straight back.
  const isAlias = (address: string): boolean => !named.some(isOurs) && address === mail.to[0]?.address;
  const others = named.filter((address) => !isOurs(address) && !isAlias(address) && address !== mail.customer.address);
  const references = [...new Set([...mail.references, ...(mail.messageId ? [mail.messageId] : [])])];
  const thread = {
    conversationId: chat.id,
    mailboxId: mailbox.id,
    to: mail.customer.address ? [mail.customer.address] : [],
    cc: mail.customer.foundIn === "forward" ? [] : [...new Set(others)].slice(0, MAX_RECIPIENTS),
    subject: mail.subject,
    answers: references.filter((_, index) => index === 0 || index > references.length - REFERENCES_KEPT),
    mayAutoReply: mail.mayAutoReply,
  };
  saveThread(core, tx, thread, others);
}

function storeDetails(tx: Transaction, message: MessageRow, { mail, fileIds, original }: Arrival): MessageFile[] {
  const documents = mail.files.map(({ name, size }, index): MessageFile => {
    return { id: fileIds[index] ?? "", ...splitFileName(name), uploadStatus: "uploaded", size };
  });
  const raw = { ...original, name: "original", extension: "eml", uploadStatus: "uploaded", isOriginal: true } as const;
  for (const file of [...documents, raw]) {
    tx.db
      .insert(files)
      .values({ ...file, messageId: message.id, createdAt: message.createdAt })
      .run();
  }
  const addresses = (people: Person[]): string[] => people.map(({ address }) => address);
  tx.db
    .insert(mails)
    .values({
      ...{ messageSeq: message.seq, status: "received", automatic: mail.automatic !== null, answers: [] },
      ...{ from: mail.from.address, to: addresses(mail.to), cc: addresses(mail.cc), subject: mail.subject },
      ...{ originalId: original.id, truncated: mail.truncated, quotedText: mail.quotedText },
      html: mail.html?.replace(
        /<span data-file="(\d+)">/g,
        (_, index) => `<span data-file="${fileIds[Number(index)]}">`,
      ),
    })
    .run();
  return documents;
}

function markBounced(
  core: Core,
  tx: Transaction,
  { organizationId }: MailboxRow,
  { messageIds, failures }: Bounce,
): void {
  const sent = findMailIds(core, organizationId, messageIds).find(({ isOurs }) => isOurs);
  const reply = loadMessage(core, sent?.messageId ?? "");
  if (!reply) return;
  const causes = failures.slice(0, 3).map(({ recipient, reason }) => `${recipient}: ${reason}`);
  noteUndelivered(
    core,
    tx,
    reply,
    failures.map(({ recipient }) => recipient),
  );
  setMailStatus(core, tx, reply, "failed", ["It bounced.", ...causes].join(" "));
}

import { domainToASCII } from "node:url";
import { eq } from "drizzle-orm";
import type { NextMail } from "../../protocol/mail";
import { fillVariables } from "../../protocol/variables";
import { mailIds, mailThreads } from "../../store/schema/mail";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import type { Chat } from "../chats/access";
import { findSupportChat, loadChat } from "../chats/access";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import type { MailboxRow } from "./find";
import { firstMailboxOf, loadMailbox } from "./find";

export type MailThread = typeof mailThreads.$inferSelect;

const MAX_PARTICIPANTS = 200;

export function loadThread(core: Core, conversationId: string): MailThread | undefined {
  return core.db.select().from(mailThreads).where(eq(mailThreads.conversationId, conversationId)).get();
}

/** Its recipients become participants, and those before them stay so. */
export function saveThread(
  core: Core,
  tx: Transaction,
  next: Omit<MailThread, "participants">,
  others: string[] = [],
): void {
  const known = loadThread(core, next.conversationId)?.participants ?? [];
  const participants = [...new Set([...known, ...next.to, ...others, ...next.cc])].slice(0, MAX_PARTICIPANTS);
  const thread = { ...next, participants };
  tx.db
    .insert(mailThreads)
    .values(thread)
    .onConflictDoUpdate({ target: mailThreads.conversationId, set: thread })
    .run();
}

/** An international domain has two spellings, and mail programs answer with either. */
export function inAscii(address: string): string {
  return address.toLowerCase().replace(/[^@]+$/, (domain) => domainToASCII(domain) || domain);
}

export function rememberMailIds(
  tx: Transaction,
  values: string[],
  about: Omit<typeof mailIds.$inferInsert, "value">,
): void {
  for (const value of values)
    tx.db
      .insert(mailIds)
      .values({ ...about, value })
      .onConflictDoNothing()
      .run();
}

/** The organization's conversations that these ids belong to, in the order of the ids. */
export function findMailIds(core: Core, organizationId: string, values: string[]): (typeof mailIds.$inferSelect)[] {
  return values
    .flatMap((value) => core.db.select().from(mailIds).where(eq(mailIds.value, value)).limit(20).all())
    .filter(({ conversationId }) => loadChat(core, conversationId)?.organizationId === organizationId);
}

/**
 * A mail of ours has two ids. Relays rewrite its Message-ID and leave its References alone, so the second goes there.
 * Neither changes between attempts, so a mail that leaves twice can be seen to be one.
 */
export function ownMailIds(
  id: string,
  { address }: Pick<MailboxRow, "address">,
): [messageId: string, reference: string] {
  const domain = domainToASCII(address.slice(address.lastIndexOf("@") + 1)) || "porch.invalid";
  return [`${id}@${domain}`, `porch.${id}@${domain}`];
}

/** What the composer shows before a reply is sent. */
export function describeNextMail(core: Core, staff: Staff, conversationId: string): NextMail {
  const chat = findSupportChat(core, staff, conversationId);
  const thread = loadThread(core, chat.id);
  if (!thread) throw new Refusal("not_found", "This conversation has no email.");
  const mailbox = mailboxOfThread(core, chat, thread);
  const signature = mailbox ? signatureOf(core, mailbox, staff.name) : "";
  return { from: mailbox?.address ?? null, to: thread.to, cc: thread.cc, signature };
}

/** If its own has been deleted, another of the application's stands in. */
export function mailboxOfThread(core: Core, chat: Chat, thread: MailThread): MailboxRow | undefined {
  return loadMailbox(core, thread.mailboxId) ?? firstMailboxOf(core, chat.applicationId);
}

export function signatureOf(core: Core, { signature, applicationId }: MailboxRow, operatorName?: string): string {
  const applicationName = core.directory.application(applicationId)?.name;
  return fillVariables(signature, { contact: { name: null, email: null }, operatorName, applicationName }).trim();
}

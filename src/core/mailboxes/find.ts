import { eq } from "drizzle-orm";
import type { Mailbox, MailServer } from "../../protocol/mail";
import { mailboxes } from "../../store/schema/mail";
import type { Staff } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { hashSecret } from "../secrets";

export type MailboxRow = typeof mailboxes.$inferSelect;

/** Their settings, from memory. What fetching changes in a row is not kept up to date here. */
export function allMailboxes(core: Core): MailboxRow[] {
  return core.directory.kept("mailboxes", () => core.db.select().from(mailboxes).orderBy(mailboxes.createdAt).all());
}

/** With no check on who is asking. */
export function loadMailbox(core: Core, id: string | null): MailboxRow | undefined {
  return id ? core.db.select().from(mailboxes).where(eq(mailboxes.id, id)).get() : undefined;
}

export function findMailbox(core: Core, staff: Staff, id: string): MailboxRow {
  const row = loadMailbox(core, id);
  if (row?.organizationId === staff.organizationId) return row;
  throw new Refusal("not_found", `Mailbox ${id} was not found.`);
}

/** The one that an application's chats go on by. */
export function firstMailboxOf(core: Core, applicationId: string | null): MailboxRow | undefined {
  return allMailboxes(core).find((each) => each.applicationId === applicationId);
}

export function mailboxWithToken(core: Core, id: string, token: string | undefined): MailboxRow {
  const row = loadMailbox(core, id);
  if (row && token && row.tokenHash === hashSecret(token)) return row;
  throw new Refusal("unauthorized", "Send this mailbox's delivery token as Authorization: Bearer.");
}

export function addressesOfMailboxes(core: Core, organizationId: string): string[] {
  return allMailboxes(core).flatMap((each) => (each.organizationId === organizationId ? each.address : []));
}

/** An operator sees which addresses there are, and not how they are reached. */
export function presentMailbox(row: MailboxRow, staff: Staff): Mailbox {
  const { id, applicationId, address, name, signature, lastFetchAt, failingSince, createdAt } = row;
  const { imap, smtp, oauth, error } =
    staff.role === "admin" ? row : { imap: null, smtp: null, oauth: null, error: null };
  const withoutPassword = <Server extends MailServer>({ password, ...server }: Server) => server;
  return {
    ...{ id, applicationId, address, name, signature, lastFetchAt, failingSince, error, createdAt },
    imap: imap && withoutPassword(imap),
    smtp: smtp && withoutPassword(smtp),
    oauth: oauth && {
      provider: oauth.provider,
      clientId: oauth.clientId,
      tenant: oauth.tenant,
      connected: row.refreshToken !== null,
    },
  };
}

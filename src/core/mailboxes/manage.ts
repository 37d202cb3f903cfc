import type { SQL } from "drizzle-orm";
import { eq } from "drizzle-orm";
import type { Mailbox, MailboxEdit, MailServer, NewMailbox, OauthClient } from "../../protocol/mail";
import { unknownVariable } from "../../protocol/variables";
import { mailboxes } from "../../store/schema/mail";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { requireAdmin } from "../actor";
import { findApplication } from "../applications/find";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { invalid, Refusal } from "../refusal";
import { hashSecret, randomSecret } from "../secrets";
import type { MailboxRow } from "./find";
import { findMailbox, presentMailbox } from "./find";

const MAX_MAILBOXES = 50;
const TLS_PORTS = [993, 465];

export function listMailboxes(core: Core, staff: Staff): Mailbox[] {
  const ours = core.db.select().from(mailboxes).where(eq(mailboxes.organizationId, staff.organizationId));
  return ours.all().map((row) => presentMailbox(row, staff));
}

export function createMailbox(
  core: Core,
  admin: Staff,
  input: NewMailbox,
): Promise<{ id: string; deliveryToken: string }> {
  requireAdmin(admin);
  const { organizationId } = admin;
  const [id, deliveryToken] = [crypto.randomUUID(), newToken()];
  return core.writer.commit((tx) => {
    const applicationId = findApplication(core, admin, input.applicationId).id;
    if (listMailboxes(core, admin).length >= MAX_MAILBOXES) {
      throw new Refusal("unprocessable", `An organization can have at most ${MAX_MAILBOXES} mailboxes.`);
    }
    requireFreeAddress(core, admin, input.address);
    const row = { id, organizationId, applicationId, address: input.address, tokenHash: hashSecret(deliveryToken) };
    const blank = tx.db
      .insert(mailboxes)
      .values({ ...row, createdAt: timestamp(core.clock) })
      .returning()
      .get();
    save(core, tx, blank, input);
    return { id, deliveryToken };
  });
}

export function editMailbox(core: Core, admin: Staff, id: string, edit: MailboxEdit): Promise<void> {
  requireAdmin(admin);
  return core.writer.commit((tx) => {
    const before = findMailbox(core, admin, id);
    if (edit.address && edit.address !== before.address) requireFreeAddress(core, admin, edit.address);
    save(core, tx, before, edit);
  });
}

export async function replaceDeliveryToken(core: Core, admin: Staff, id: string): Promise<string> {
  requireAdmin(admin);
  const token = newToken();
  await core.writer.commit((tx) =>
    updateMailbox(tx, findMailbox(core, admin, id).id, { tokenHash: hashSecret(token) }),
  );
  return token;
}

/** Its conversations stay. */
export function deleteMailbox(core: Core, admin: Staff, id: string): Promise<void> {
  requireAdmin(admin);
  return core.writer.commit((tx) => remove(core, tx, eq(mailboxes.id, findMailbox(core, admin, id).id)));
}

export function removeMailboxesOf(core: Core, applicationId: string): Promise<void> {
  return core.writer.commit((tx) => remove(core, tx, eq(mailboxes.applicationId, applicationId)));
}

export function updateMailbox(tx: Transaction, id: string, fields: Partial<MailboxRow>): void {
  tx.db.update(mailboxes).set(fields).where(eq(mailboxes.id, id)).run();
}

function remove(core: Core, tx: Transaction, which: SQL): void {
  tx.db.delete(mailboxes).where(which).run();
  core.directory.refreshAfter(tx);
}

function newToken(): string {
  return `porch_mail_${randomSecret()}`;
}

function requireFreeAddress(core: Core, admin: Staff, address: string): void {
  if (!listMailboxes(core, admin).some((each) => each.address === address)) return;
  throw new Refusal("conflict", `There is already a mailbox for ${address}.`, { field: "address" });
}

function save(core: Core, tx: Transaction, before: MailboxRow, edit: MailboxEdit): void {
  const { address = before.address, name = before.name, signature = before.signature, since } = edit;
  const unknown = unknownVariable(signature);
  if (unknown) throw invalid("signature", `has ${unknown}, which is no variable`);
  const oauth = edit.oauth === undefined ? before.oauth : edit.oauth && keepClientSecret(before.oauth, edit.oauth);
  const imap = edit.imap === undefined ? before.imap : edit.imap && keepPassword(before.imap, edit.imap);
  const smtp = edit.smtp === undefined ? before.smtp : edit.smtp && keepPassword(before.smtp, edit.smtp);
  for (const [field, server] of Object.entries({ imap, smtp })) {
    if (server?.user && !server.password && !oauth) throw invalid(`${field}.password`, "is required");
  }

  const isSameFolder = isSameAccount(before.imap, imap) && before.imap?.folder === imap?.folder;
  // A grant must not follow the mailbox to a server that its owner did not agree to.
  const keepsGrant =
    Bun.deepEquals(before.oauth, oauth) && isSameAccount(before.imap, imap) && isSameAccount(before.smtp, smtp);
  updateMailbox(tx, before.id, {
    ...{ address, name, signature, imap, smtp, oauth },
    refreshToken: keepsGrant ? before.refreshToken : null,
    ...((!isSameFolder || since) && { position: null, takeFrom: since ?? null }),
    ...(!imap && { failingSince: null, error: null, reported: false }),
  });
  core.directory.refreshAfter(tx);
}

function isSameAccount(one: MailServer | null, other: MailServer | null): boolean {
  return one?.host === other?.host && one?.user === other?.user;
}

/** Were a password kept for another host, an admin could read it by naming a server of their own. */
function keepPassword<Server extends MailServer>(before: Server | null, given: Server): Server {
  const password = given.password ?? (isSameAccount(before, given) ? before?.password : undefined);
  return { ...given, secure: given.secure ?? TLS_PORTS.includes(given.port), password };
}

function keepClientSecret(before: OauthClient | null, given: OauthClient): OauthClient {
  const isSame = before?.provider === given.provider && before.clientId === given.clientId;
  const clientSecret = given.clientSecret ?? (isSame ? before.clientSecret : undefined);
  if (!clientSecret) throw invalid("oauth.clientSecret", "is required");
  return { ...given, clientSecret };
}

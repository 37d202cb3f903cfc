import { and, eq, isNull } from "drizzle-orm";
import type { FetchMessageObject, ImapFlow, MailboxObject } from "imapflow";
import type { ImapPosition } from "../../../store/schema/mail";
import { mailFingerprints } from "../../../store/schema/mail";
import type { Core } from "../../core";
import type { MailboxRow } from "../find";
import { loadMailbox } from "../find";
import { updateMailbox } from "../manage";
import { MailFailure } from "../problems";
import { isFingerprint } from "../store-mail";

/** Dates count whole seconds, and moving a mailbox can reset them, so the latest old mails are also known by name. */
const OLD_MAILS_NOTED = 200;

/** Where to read on from. A folder that is new, or has been renumbered, is first given a position. */
export async function findPosition(
  core: Core,
  mailbox: MailboxRow,
  client: ImapFlow,
  folder: MailboxObject,
): Promise<ImapPosition> {
  const uidValidity = String(folder.uidValidity);
  if (mailbox.position?.uidValidity === uidValidity) return mailbox.position;

  const isFresh = mailbox.takeFrom === null;
  const latest =
    folder.exists === 0
      ? []
      : await client.fetchAll(`${Math.max(1, folder.exists - OLD_MAILS_NOTED)}:${folder.exists}`, ABOUT_MAIL);
  const oldUpTo = Math.max(0, ...latest.map(({ uid }) => uid));
  const position = { uidValidity, oldUpTo, lastUid: isFresh ? oldUpTo : 0 };
  // By the server's own clock, which need not agree with ours.
  const takeFrom = mailbox.takeFrom ?? new Date(Math.max(0, ...latest.map(arrivalOf))).toISOString();
  await core.writer.commit((tx) => {
    const current = loadMailbox(core, mailbox.id);
    if (!current || current.takeFrom !== mailbox.takeFrom || !Bun.deepEquals(current.imap, mailbox.imap)) {
      throw new MailFailure("other", "The mailbox's settings have changed.");
    }
    updateMailbox(tx, mailbox.id, { position, takeFrom });
    if (!mailbox.position)
      tx.db
        .delete(mailFingerprints)
        .where(and(eq(mailFingerprints.mailboxId, mailbox.id), isNull(mailFingerprints.messageId)))
        .run();
    for (const old of isFresh ? latest : []) {
      tx.db
        .insert(mailFingerprints)
        .values({ mailboxId: mailbox.id, fingerprint: nameOf(old) })
        .onConflictDoNothing()
        .run();
    }
  });
  return position;
}

export const ABOUT_MAIL = { uid: true, size: true, internalDate: true, envelope: true };

/** Whether a mail was there before the team chose to take any. */
export function isFromBefore(
  core: Core,
  mailbox: MailboxRow,
  position: ImapPosition,
  mail: FetchMessageObject,
): boolean {
  if (mail.uid > position.oldUpTo) return false;
  if (arrivalOf(mail) < Date.parse(mailbox.takeFrom ?? "")) return true;
  return (
    core.db
      .select()
      .from(mailFingerprints)
      .where(isFingerprint(mailbox, nameOf(mail)))
      .get() !== undefined
  );
}

function arrivalOf({ internalDate }: FetchMessageObject): number {
  return new Date(internalDate ?? 0).getTime() || 0;
}

function nameOf({ envelope, size }: FetchMessageObject): string {
  return Bun.SHA256.hash(JSON.stringify(["old", envelope?.messageId, envelope?.subject, envelope?.date, size]), "hex");
}

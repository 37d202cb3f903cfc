import { automaticKind, welcomesAutoReply } from "./automatic";
import { presentText, readText } from "./body";
import { readBounce } from "./bounce";
import { findCustomer } from "./customer";
import { UnreadableMail } from "./error";
import { MailFiles } from "./files";
import { fingerprint } from "./fingerprint";
import { forwardedAuthor, withAttachedMail } from "./forward";
import { type Headers, readHeaders } from "./headers";
import type { Mail, Team } from "./mail";
import { sortContents } from "./mime/contents";
import { findParts } from "./mime/parts";
import { FORWARD_SUBJECT, REPLY_SUBJECT } from "./text/phrases";
import type { Purpose } from "./text/split";

/** Reads a raw mail, and writes its files into `folder`. The server calls this through `MailReader`. */
export async function readMail(raw: Buffer, folder: string, { mailboxes, staff }: Team): Promise<Mail> {
  const team = { mailboxes: mailboxes.map(lowerCase), staff: staff.map(lowerCase) };
  const root = await findParts(raw);
  const headers = readHeaders(root);
  const kind = automaticKind(root, headers, team);
  if (!headers.from.address && !kind) throw new UnreadableMail("no_sender", "The mail has no sender's address.");

  const contents = sortContents(root);
  const files = new MailFiles(folder);
  for (const part of contents.files) await files.add(part);

  const purpose = kind === "bounce" ? kind : purposeOf(headers, team);
  let reading = await readText(contents, files, purpose);
  const attachedMails = contents.files.filter(({ type }) => type === "message/rfc822");
  if (attachedMails[0] && attachedMails.length === 1 && purpose === "forward" && !reading.forwardedFrom) {
    reading = await withAttachedMail(reading, attachedMails[0], files);
  }
  const body = presentText(reading, files);
  const bounce = kind === "bounce" ? readBounce(root, headers, contents.files, body.text, body.quotedText) : null;
  const customer = findCustomer(headers, forwardedAuthor(reading.forwardedFrom ?? ""), team);
  return {
    ...headers,
    ...body,
    customer,
    files: files.list,
    automatic: kind === "bounce" && !bounce ? "report" : kind,
    mayAutoReply: !kind && welcomesAutoReply(root, customer),
    bounce,
    fingerprint: fingerprint({ ...headers, files: files.list }, contents),
  };
}

function purposeOf(headers: Headers, team: Team): Purpose {
  if (FORWARD_SUBJECT.test(headers.subject)) return "forward";
  if (headers.inReplyTo.length + headers.references.length > 0 || REPLY_SUBJECT.test(headers.subject)) return "reply";
  return findCustomer(headers, undefined, team).foundIn === "replyTo" ? "form" : "new";
}

function lowerCase(address: string): string {
  return address.toLowerCase();
}

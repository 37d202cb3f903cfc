import { type Headers, messageIds } from "./headers";
import { MAX_ADDRESSES, MAX_MESSAGE_IDS } from "./limits";
import type { Bounce } from "./mail";
import { decodeStart } from "./mime/decode";
import { header, type Part } from "./mime/parts";
import { oneLine } from "./text/characters";
import { ADDRESS_IN_TEXT } from "./text/phrases";

type Failure = Bounce["failures"][number];

const READ_BYTES = 64 * 1024;
const MAX_REASON_CHARACTERS = 500;
const STATUS = /(?<![\d.])[45]\.\d{1,3}\.\d{1,3}(?!\.?\d)/;
const SERVER_ANSWER = /(?<![\w.-])[45]\d\d[ -].+/;
const DELAY_SUBJECT = /^warning\b|\(delay\)|^(?:delivery |mail )?delayed|\(success\)|^successful mail delivery/i;
const COPY_FOLLOWS =
  /^\W{0,20}(?:this is a copy of|below this line is a copy|original message|(?:the )?(?:unsent |message )?(?:message|headers?) follows?|(?:received|return-path):)/i;

/** The line at which a bounce's copy of the failed mail begins, or -1. */
export function findReturnedCopy(lines: string[]): number {
  return lines.findIndex((line, index) => index > 0 && COPY_FOLLOWS.test(line) && !/received at/i.test(line));
}

/** Null for a report that tells of no failure, such as a warning that delivery is still being tried. */
export function readBounce(root: Part, headers: Headers, files: Part[], notice: string, copy: string): Bounce | null {
  const startOf = (type: RegExp): string =>
    files
      .filter((part) => type.test(part.type))
      .slice(0, 3)
      .map((part) => decodeStart(part, READ_BYTES).toString())
      .join("\n\n");
  const reports = unfold(startOf(/delivery-status$/) || `${notice.slice(0, READ_BYTES)}\n\n`)
    .split(/\n\n|\n(?=Final-Recipient:)/i)
    .filter((block) => field(block, "Action") && field(block, "(?:Final|Original)-Recipient"));
  const failed = reports.filter((block) => !/^(?:delayed|deliver|relayed|expanded)/i.test(field(block, "Action")));
  if (reports.length > 0 ? failed.length === 0 : DELAY_SUBJECT.test(headers.subject)) return null;

  const original = unfold(`${startOf(/rfc822|^message\/global(?:-headers)?$/)}\n${copy.slice(0, READ_BYTES)}`);
  const ids = new Set([
    ...messageIds(field(original, "Message-ID") || field(unfold(notice.slice(0, READ_BYTES)), "Message-ID")),
    ...headers.inReplyTo,
    ...messageIds(header(root, "x-original-message-id")),
    ...messageIds(field(original, "References")).reverse(),
    ...headers.references.toReversed(),
  ]);
  const told = notice.slice(0, READ_BYTES);
  const failures =
    failed.length > 0
      ? failed.slice(0, MAX_ADDRESSES).flatMap((block) => reportedFailure(block, told))
      : namedRecipients(root, headers, told).map((recipient) => describedFailure(recipient, told));
  return { messageIds: [...ids].slice(0, MAX_MESSAGE_IDS), failures };
}

function unfold(text: string): string {
  return text.replaceAll("\r", "").replace(/\n[ \t]+(?=\S)/g, " ");
}

function field(block: string, name: string): string {
  return new RegExp(`^${name}:(.*)`, "im").exec(block)?.[1]?.trim() ?? "";
}

function addressesIn(text: string): string[] {
  return text.toLowerCase().match(new RegExp(ADDRESS_IN_TEXT, "gu")) ?? [];
}

/** From the fields of RFC 3464. */
function reportedFailure(block: string, notice: string): Failure[] {
  const [recipient] = addressesIn(`${field(block, "Original-Recipient")} ${field(block, "Final-Recipient")}`);
  if (!recipient) return [];
  const diagnosis = oneLine(field(block, "Diagnostic-Code").replace(/^[\w-]+;/, ""), MAX_REASON_CHARACTERS);
  const status = STATUS.exec(field(block, "Status"))?.[0] ?? null;
  return [{ recipient, status, reason: diagnosis || describedFailure(recipient, notice).reason }];
}

function namedRecipients(root: Part, { from, to }: Headers, notice: string): string[] {
  const declared = addressesIn(header(root, "x-failed-recipients")?.slice(0, READ_BYTES) ?? "");
  if (declared.length > 0) return [...new Set(declared)].slice(0, MAX_ADDRESSES);
  const others = (text: string): string[] =>
    addressesIn(text).filter(
      (address) => ![from, ...to].some((known) => known.address === address) && !address.startsWith("postmaster@"),
    );
  // Most servers list each failed address at the start of a line.
  const listed = others(notice.match(/^[ \t<]{0,12}[^\s@]{1,64}@\S{1,255}/gm)?.join(" ") ?? "");
  return [...new Set(listed.length > 0 ? listed : others(notice).slice(0, 1))].slice(0, MAX_ADDRESSES);
}

/** From a notice written for people: the server's answer after the address, or else the words there. */
function describedFailure(recipient: string, notice: string): Failure {
  const at = notice.toLowerCase().indexOf(recipient);
  const after = at < 0 ? notice : notice.slice(at + recipient.length).replace(/^[>:.\s]+/, "");
  const words = SERVER_ANSWER.exec(after)?.[0] ?? (after || notice).split("\n\n")[0] ?? "";
  return { recipient, status: STATUS.exec(words)?.[0] ?? null, reason: oneLine(words, MAX_REASON_CHARACTERS) };
}

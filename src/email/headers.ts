import type { Address } from "postal-mime";
import { MAX_ADDRESSES, MAX_MESSAGE_IDS, MAX_NAME_CHARACTERS, MAX_SUBJECT_CHARACTERS } from "./limits";
import type { Mail, Person } from "./mail";
import { header, type Part } from "./mime/parts";
import { oneLine } from "./text/characters";

export type Headers = Pick<
  Mail,
  "from" | "replyTo" | "to" | "cc" | "subject" | "date" | "messageId" | "inReplyTo" | "references"
>;

const ADDRESS = /^(?:[^\s\p{Cc}@<>,;"]{1,128}|"[^\p{Cc}"<>]{1,128}")@[^\s\p{Cc}@<>,;"]{1,253}$/u;

export function readHeaders(root: Part): Headers {
  const { from, sender, returnPath, replyTo, to, cc, subject, date } = root.head;
  const authors = people([from, sender, ...(replyTo ?? []), { name: "", address: returnPath ?? "" }]);
  const time = new Date(date ?? "");
  return {
    from: authors[0] ?? { address: "", name: oneLine(from?.name || from?.address || "", MAX_NAME_CHARACTERS) },
    replyTo: people(replyTo ?? []),
    to: people(to ?? []),
    cc: people(cc ?? []),
    subject: oneLine(subject ?? "", MAX_SUBJECT_CHARACTERS),
    date: time.getUTCFullYear() >= 1970 && time.getUTCFullYear() <= 9999 ? time.toISOString() : null,
    messageId: messageIds(header(root, "message-id"))[0] ?? null,
    inReplyTo: messageIds(header(root, "in-reply-to")),
    references: messageIds(header(root, "references")),
  };
}

/** Each address once, with groups opened and without what is no address. */
export function people(addresses: (Address | undefined)[]): Person[] {
  const found = new Map<string, Person>();
  for (const mailbox of addresses.flatMap((entry) => entry?.group ?? entry ?? [])) {
    const address = mailbox.address?.toWellFormed().toLowerCase() ?? "";
    if (!ADDRESS.test(address) || found.has(address)) continue;
    found.set(address, { address, name: oneLine(mailbox.name, MAX_NAME_CHARACTERS) });
    if (found.size === MAX_ADDRESSES) break;
  }
  return [...found.values()];
}

/** Of too many ids, the first and the latest are kept, as those are what threads are found by. */
export function messageIds(value = ""): string[] {
  const bracketed = Array.from(value.matchAll(/<([^<>]{1,998})>/g), ([, id = ""]) => id.replace(/\s/g, ""));
  const words = value.split(/[\s,]+/).filter((word, _, all) => all.length === 1 || word.includes("@"));
  const ids = [...new Set(bracketed.length > 0 ? bracketed : words)].filter((id) => /^[^\p{Cc}<>]{1,998}$/u.test(id));
  return ids.length > MAX_MESSAGE_IDS ? [...ids.slice(0, 1), ...ids.slice(1 - MAX_MESSAGE_IDS)] : ids;
}

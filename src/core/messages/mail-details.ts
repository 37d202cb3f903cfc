import { eq, sql } from "drizzle-orm";
import type { MailDetails } from "../../protocol/mail";
import { prepared } from "../../store/database";
import { mails } from "../../store/schema/mail";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import type { MessageRow } from "./present";

export type MailRow = typeof mails.$inferSelect;

const bySeq = prepared((db) =>
  db
    .select()
    .from(mails)
    .where(eq(mails.messageSeq, sql.placeholder("seq"))),
);

export function loadMail(core: Core, seq: number): MailRow | undefined {
  return bySeq(core.db).get({ seq });
}

/** For staff alone. */
export function mailOf(core: Core, { seq, mail }: Pick<MessageRow, "seq" | "mail">): MailDetails | undefined {
  const row = mail && loadMail(core, seq);
  if (!row) return undefined;
  const { messageSeq, answers, status, ...details } = row;
  return { ...details, status: status === "sending" ? "waiting" : status };
}

/** What its details add to a page of history. */
export function mailBytes(core: Core, message: Pick<MessageRow, "seq" | "mail">): number {
  const row = message.mail && loadMail(core, message.seq);
  return row ? row.quotedText.length + (row.html?.length ?? 0) : 0;
}

/** A mail that has arrived or left is what it is. One that is still waiting, or never left, can be put right. */
export function requireUnsent(core: Core, message: MessageRow): void {
  const row = message.mail && loadMail(core, message.seq);
  if (!row || row.status === "waiting" || row.status === "failed") return;
  throw new Refusal("edit_window_expired", "This email has been sent, so it can no longer be changed.");
}

import { domainToASCII } from "node:url";
import type { NodemailerError, SendMailOptions } from "nodemailer";
import type { MailProblem, MailServer } from "../../../protocol/mail";
import type { Core } from "../../core";
import type { MailboxRow } from "../../mailboxes/find";
import { explainFailure } from "../../mailboxes/problems";
import { ownMailIds } from "../../mailboxes/threads";
import type { EmailContext } from "../email/kind";
import { transmit } from "../email/smtp";
import { isRecipientRefused } from "../email/smtp-failure";
import type { Outcome } from "../outbox/entries";

export type Attempted = Extract<Outcome, { result: "delivered" | "failed" }> & {
  problem?: MailProblem;
  refused?: string[];
};

export const NO_SMTP = "This mailbox has no SMTP server, and Porch has none of its own.";

/** Sends from a mailbox's address, by its own SMTP server or else by Porch's. */
export async function sendFromMailbox(
  core: Core,
  context: EmailContext,
  mailbox: MailboxRow,
  mail: SendMailOptions,
  signal: AbortSignal,
): Promise<Attempted> {
  const url = mailbox.smtp ? urlOfServer(mailbox.smtp) : context.smtp?.url;
  if (!url) return { result: "failed", error: NO_SMTP, final: true, problem: "host" };
  const name = mailbox.name ?? core.directory.application(mailbox.applicationId)?.name ?? "";
  try {
    const accessToken = mailbox.smtp ? await context.oauth.accessToken(mailbox.id) : undefined;
    const route = { url, from: { name, address: mailbox.address }, publicUrl: context.links.base(), accessToken };
    const { rejected = [] } = await transmit(
      route,
      { ...mail, headers: { "X-Loop": mailbox.address, ...mail.headers } },
      signal,
    );
    if (rejected.length === 0) return { result: "delivered" };
    return {
      result: "failed",
      final: true,
      refused: rejected.map(String),
      error: `The mail server refused ${rejected.join(", ")}. The others have it.`,
    };
  } catch (error) {
    const server = { host: url.hostname, port: Number(url.port), secure: url.protocol === "smtps:" };
    const { message, problem } = explainFailure(error, server);
    const failure = error as NodemailerError;
    // Too large, or turned away for what it says: no later attempt would differ.
    const final =
      isRecipientRefused(failure) ||
      (failure.command === "DATA" && (failure.responseCode ?? 0) >= 500) ||
      failure.responseCode === 552;
    return { result: "failed", error: message, problem, final, responseStatus: failure.responseCode || undefined };
  }
}

export function urlOfServer({ host, port, secure, user = "", password = "" }: MailServer): URL {
  const url = new URL(
    `${secure ? "smtps" : "smtp"}://${host.includes(":") ? `[${host}]` : domainToASCII(host)}:${port}`,
  );
  return Object.assign(url, { username: encodeURIComponent(user), password: encodeURIComponent(password) });
}

/** The headers that tie a mail of ours to its conversation. `answers` ends with the mail that it answers. */
export function threadHeaders(id: string, mailbox: MailboxRow, answers: string[] = []): SendMailOptions {
  const [messageId, reference] = ownMailIds(id, mailbox);
  // They come from strangers.
  const sound = answers.filter((each) => /^[!-;=?-~]{1,250}$/.test(each));
  const references = sound.toSpliced(-1, 0, reference).map((each) => `<${each}>`);
  return { messageId: `<${messageId}>`, inReplyTo: sound.length > 0 ? references.at(-1) : undefined, references };
}

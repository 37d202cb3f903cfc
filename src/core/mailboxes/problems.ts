import type { MailProblem, MailServer } from "../../protocol/mail";
import { Refusal } from "../refusal";

/** What went wrong with a mail server, in words that say what to change. */
export class MailFailure extends Error {
  constructor(
    readonly problem: MailProblem,
    message: string,
  ) {
    super(message);
  }
}

/** The fields of imapflow's and nodemailer's errors. */
interface LibraryError {
  message: string;
  code?: string;
  command?: string;
  response?: unknown;
  responseText?: string;
  authenticationFailed?: boolean;
  tlsFailed?: boolean;
}

export function explainFailure(error: unknown, { host, port, secure }: MailServer): MailFailure {
  if (error instanceof MailFailure) return error;
  if (error instanceof Refusal) return new MailFailure("password", error.message);
  const {
    message,
    code = "",
    command,
    response,
    responseText,
    authenticationFailed,
    tlsFailed,
  } = error as LibraryError;
  const said = (responseText ?? (typeof response === "string" ? response : message)).replace(/\s+/g, " ").slice(0, 200);
  const all = `${code} ${message}`;
  if (authenticationFailed || code === "EAUTH" || /^5(30|35)\b/.test(said)) {
    return new MailFailure("password", `${host} refused the user name or password: ${said}`);
  }
  if (command === "MAIL FROM" || (command !== undefined && /sender|send ?as/i.test(said))) {
    return new MailFailure("sender", `${host} refused the sender: ${said}`);
  }
  if (/ENOTFOUND|EAI_AGAIN|EDNS/.test(all)) return new MailFailure("host", `The host ${host} was not found.`);
  if (/ECONNREFUSED|E(NET|HOST)UNREACH|CONNECT_TIMEOUT|Connection timeout/.test(all)) {
    return new MailFailure("host", `The host ${host} takes no connection on port ${port}.`);
  }
  if (/CERT|certificate|self.signed/i.test(all))
    return new MailFailure("tls", `The TLS certificate of ${host} is not valid: ${said}`);
  if (secure && /SSL|TLS|wrong.version|packet.length|EPROTO/i.test(all)) {
    return new MailFailure("tls", `${host} does not begin with TLS on port ${port}. Choose STARTTLS, or its TLS port.`);
  }
  if (!secure && (tlsFailed || /STARTTLS|ETLS/.test(all)))
    return new MailFailure("tls", `${host} offers no TLS on port ${port}.`);
  if (!secure && /greeting/i.test(all)) {
    return new MailFailure("tls", `${host} sent no greeting on port ${port}. If that is its TLS port, choose TLS.`);
  }
  return new MailFailure("other", `${host}: ${said}`);
}

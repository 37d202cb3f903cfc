import { isIP } from "node:net";
import { domainToASCII } from "node:url";
import type { NodemailerError, SendMailOptions } from "nodemailer";
import { isLoopback } from "../../../loopback";
import type { Outcome } from "../outbox/entries";
import { isOneAddress, type SmtpSettings } from "./settings";
import { describeFailure, isRecipientRefused } from "./smtp-failure";

export interface Email {
  to: string;
  /** Used unless `--mail-from` has a name. */
  fromName?: string;
  subject: string;
  text: string;
  html?: string;
  unsubscribeUrl?: string;
}

const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 15_000, socketTimeout: 30_000, dnsTimeout: 10_000 };
const MAX_SUBJECT_LENGTH = 150;

/** `id` becomes the Message-ID, by which a mailbox can drop a repeat. */
export async function sendEmail(
  settings: SmtpSettings,
  id: string,
  email: Email,
  signal: AbortSignal,
): Promise<Extract<Outcome, { result: "delivered" | "failed" }>> {
  const recipient = email.to;
  if (!isOneAddress(recipient)) return { result: "failed", error: "This is not an email address.", final: true };
  try {
    await transmit(
      settings,
      { ...presentEmail(email), messageId: `<${id}@${inPunycode(settings.from.address)[1]}>` },
      signal,
      email.fromName,
    );
    return { result: "delivered", recipient };
  } catch (error) {
    const failure = error as NodemailerError;
    const [cause, final] = [oneLine(describeFailure(settings.url, failure)), isRecipientRefused(failure)];
    return { result: "failed", error: cause, responseStatus: failure.responseCode || undefined, recipient, final };
  }
}

/** A notification, which says that no person wrote it, so that no responder answers it. */
export function presentEmail({ to, subject, text, html, unsubscribeUrl }: Email): SendMailOptions {
  const headers = {
    "Auto-Submitted": "auto-generated",
    ...(unsubscribeUrl && {
      "List-Unsubscribe": { prepared: true, value: `<${unsubscribeUrl}>` },
      "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
    }),
  };
  return { to: asRecipient(to), subject: shorten(oneLine(subject), MAX_SUBJECT_LENGTH), headers, text, html };
}

/** One connection for one mail. It throws nodemailer's errors. */
export async function transmit(
  { url, from, publicUrl, accessToken }: SmtpSettings & { accessToken?: string },
  mail: SendMailOptions,
  signal: AbortSignal,
  fromName = "",
): Promise<{ rejected?: unknown[] }> {
  const { createTransport } = await import("nodemailer");
  const [sender, domain] = inPunycode(from.address);
  const connection = accessToken
    ? {
        ...{ host: url.hostname, port: Number(url.port), secure: url.protocol === "smtps:" },
        auth: { type: "OAuth2" as const, user: decodeURIComponent(url.username), accessToken },
      }
    : { url: url.href };
  const transport = createTransport({
    ...connection,
    name: ownHostName(publicUrl) ?? domain,
    ...TIMEOUTS,
    ...encryptionFor(url),
  });
  try {
    const author = { name: oneLine(from.name || fromName), address: `${sender}@${domain}` };
    return await transport.sendMail({ ...mail, from: author, subject: oneLine(mail.subject ?? ""), signal });
  } finally {
    transport.close();
  }
}

/** As an object, which nodemailer does not parse, so that one address cannot become two. */
export function asRecipient(address: string): { name: string; address: string } {
  return { name: "", address: inPunycode(address).join("@") };
}

/** For `EHLO`, where relays want a full domain name. The machine's own name often is none, as in a container. */
function ownHostName(publicUrl: string | undefined): string | undefined {
  const host = URL.parse(publicUrl ?? "")?.hostname ?? "";
  return host.includes(".") && !isIP(host) && !isLoopback(publicUrl ?? "") ? host : undefined;
}

function inPunycode(address: string): [mailbox: string, domain: string] {
  const [mailbox = "", domain = ""] = address.split("@");
  return [mailbox, domainToASCII(domain) || domain];
}

export function shorten(text: string, maxLength: number): string {
  const characters = [...text];
  return characters.length > maxLength ? `${characters.slice(0, maxLength - 1).join("")}…` : text;
}

function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

/** A password never crosses a network in the clear. A relay on this machine has no certificate for `localhost`. */
function encryptionFor(url: URL): { requireTLS?: boolean; tls?: { rejectUnauthorized: boolean } } {
  if (isLoopback(url)) return { tls: { rejectUnauthorized: false } };
  return { requireTLS: url.username !== "" };
}

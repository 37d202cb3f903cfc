import { isIP } from "node:net";
import { domainToASCII } from "node:url";
import type { NodemailerError } from "nodemailer";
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
  { url, from, publicUrl }: SmtpSettings,
  id: string,
  email: Email,
  signal: AbortSignal,
): Promise<Extract<Outcome, { result: "delivered" | "failed" }>> {
  const { to: recipient, text, html, unsubscribeUrl } = email;
  if (!isOneAddress(recipient)) return { result: "failed", error: "This is not an email address.", final: true };
  const { createTransport } = await import("nodemailer");
  const [sender, domain] = inPunycode(from.address);
  const name = ownHostName(publicUrl) ?? domain;
  const transport = createTransport({ url: url.href, name, ...TIMEOUTS, ...encryptionFor(url) });
  try {
    await transport.sendMail({
      from: { name: oneLine(from.name || (email.fromName ?? "")), address: `${sender}@${domain}` },
      to: { name: "", address: inPunycode(recipient).join("@") },
      subject: shorten(oneLine(email.subject), MAX_SUBJECT_LENGTH),
      messageId: `<${id}@${domain}>`,
      headers: {
        "Auto-Submitted": "auto-generated",
        ...(unsubscribeUrl && {
          "List-Unsubscribe": { prepared: true, value: `<${unsubscribeUrl}>` },
          "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
        }),
      },
      text,
      html,
      signal,
    });
    return { result: "delivered", recipient };
  } catch (error) {
    const failure = error as NodemailerError;
    const [cause, final] = [oneLine(describeFailure(url, failure)), isRecipientRefused(failure)];
    return { result: "failed", error: cause, responseStatus: failure.responseCode || undefined, recipient, final };
  } finally {
    transport.close();
  }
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

import type { NodemailerError } from "nodemailer";
import type { Outcome } from "../outbox/entries";
import { isOneAddress, type SmtpSettings } from "./settings";

export interface Letter {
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
export async function sendLetter(
  { url, from }: SmtpSettings,
  id: string,
  letter: Letter,
  signal: AbortSignal,
): Promise<Extract<Outcome, { result: "delivered" | "failed" }>> {
  const { to: recipient, text, html, unsubscribeUrl } = letter;
  if (!isOneAddress(recipient)) return { result: "failed", error: "This is not an email address.", final: true };
  const { createTransport } = await import("nodemailer");
  const transport = createTransport({ url: url.href, ...TIMEOUTS, ...encryptionFor(url) });
  try {
    await transport.sendMail({
      from: { name: oneLine(from.name || (letter.fromName ?? "")), address: from.address },
      to: { name: "", address: recipient },
      subject: shorten(oneLine(letter.subject), MAX_SUBJECT_LENGTH),
      messageId: `<${id}@${from.address.split("@")[1]}>`,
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
    const { message, responseCode = 0, command } = error as NodemailerError;
    // A refused password or sender can be put right on our side, so only a refused recipient is given up on.
    const final = responseCode >= 500 && command === "RCPT TO";
    return { result: "failed", error: oneLine(message), responseStatus: responseCode || undefined, recipient, final };
  } finally {
    transport.close();
  }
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
  const isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$/i.test(url.hostname);
  if (isLocal) return { tls: { rejectUnauthorized: false } };
  return { requireTLS: url.username !== "" };
}

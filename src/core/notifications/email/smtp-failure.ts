import type { NodemailerError } from "nodemailer";

/** RFC 3463's codes for a recipient that is unknown, malformed, moved or disabled, or whose domain takes no email. */
const RECIPIENT_CODES = ["5.1.1", "5.1.2", "5.1.3", "5.1.6", "5.1.10", "5.2.1"];
const ABOUT_RECIPIENT = /mailbox|user|recipient|address|account/i;
const ABOUT_PORCH =
  /relay|auth|log ?in|tls|helo|ehlo|client|\bip\b|spf|spam|block|blacklist|denied|policy|quota|limit|too many|verif/i;

/**
 * Whether trying again is of no use. Servers put off refusing the sender, the login or the relay until `RCPT TO`, and
 * an admin can mend those, so the reply itself must blame the recipient.
 */
export function isRecipientRefused({ command, responseCode = 0, response = "" }: NodemailerError): boolean {
  const reply = response.replace(/\S*@\S*|https?:\S*/g, "");
  if (command !== "RCPT TO" || responseCode < 500 || /sender|\bfrom\b/i.test(reply)) return false;
  const code = /^\d{3}[ -]#?(5\.[1-7]\.\d+)/.exec(reply)?.[1];
  if (code && code !== "5.1.0") return RECIPIENT_CODES.includes(code);
  return ABOUT_RECIPIENT.test(reply) && !ABOUT_PORCH.test(reply);
}

/** The server's own reply where there is one. TLS that one side does not expect has only a library's error. */
export function describeFailure({ protocol, host }: URL, { message, response }: NodemailerError): string {
  if (protocol === "smtps:" && /wrong.version.number|packet.length.too.long|unknown.protocol/i.test(message)) {
    return `${host} does not begin with TLS. Write --smtp-url with smtp://, or use the server's TLS port, usually 465.`;
  }
  if (protocol === "smtp:" && !response && /Greeting never received/.test(message)) {
    return `${host} sent no greeting. If this is a TLS port, write --smtp-url with smtps://.`;
  }
  if (protocol === "smtp:" && !response && /Connection closed|ECONNRESET/.test(message)) {
    return `${host} hung up. If this is a TLS port, write --smtp-url with smtps://.`;
  }
  return message;
}

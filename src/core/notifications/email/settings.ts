import { Problem } from "../../../problem";
import { withoutInvisible } from "../../../protocol/text";

export interface EmailOptions {
  smtpUrl?: string;
  mailFrom?: string;
  publicUrl?: string;
  /** In seconds. */
  notifyAfter?: number;
}

export interface Sender {
  name: string;
  address: string;
}

export interface SmtpSettings {
  url: URL;
  from: Sender;
  publicUrl: string | undefined;
}

export const DEFAULT_NOTIFY_AFTER = 120;

const ADDRESS = /^[^\s\p{Cc}@<>(),;:"\\]+@[^\s\p{Cc}@<>(),;:"\\]+$/u;

/** Exactly one mailbox, with nothing that could begin another or a header. */
export function isOneAddress(text: string): boolean {
  return text.length <= 254 && ADDRESS.test(text);
}

export function parseSmtpUrl(text: string): URL | undefined {
  const url = URL.parse(text);
  // A path or a fragment is what is left of a password whose `/` or `#` was not percent-encoded.
  const isWhole = url?.hostname && url.port !== "0" && url.pathname.length <= 1 && !url.hash;
  return isWhole && /^smtps?:$/.test(url.protocol) ? url : undefined;
}

/** `help@shop.example` or `Shop <help@shop.example>` */
export function parseSender(text: string): Sender | undefined {
  const [, name = "", written = text] = /^([^<>\p{Cc}]*)<([^<>]*)>$/u.exec(text.trim()) ?? [];
  const address = withoutInvisible(written).trim();
  return isOneAddress(address) ? { name: name.trim().replace(/^"(.*)"$/, "$1"), address } : undefined;
}

/** Nothing, when email is off. */
export function smtpSettings({ smtpUrl, mailFrom, publicUrl }: EmailOptions): SmtpSettings | undefined {
  if (!smtpUrl) return undefined;
  const url = parseSmtpUrl(smtpUrl);
  if (!url) throw new Problem("--smtp-url must be an address such as smtp://user:password@mail.example.com:587.");
  const from = parseSender(mailFrom ?? "");
  if (!from) throw new Problem('--smtp-url needs a sender, such as --mail-from "Shop <help@shop.example>".');
  return { url, from, publicUrl };
}

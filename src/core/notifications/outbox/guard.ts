import { invalid } from "../../refusal";

export interface GuardOptions {
  allowPrivateWebhooks?: boolean;
  /** A name's addresses. The system's resolver, unless given. */
  resolveHost?(name: string): Promise<string[]>;
}

/** Where to connect, or why not to. */
export type Resolution = { addresses: string[] } | { refused: string } | { unresolved: string };

const RESOLVE_TIMEOUT_MS = 3000;

/** Looks the host up once. Connect to these very addresses: a second look-up could give others. */
export async function resolveUrl(url: URL, options: GuardOptions): Promise<Resolution> {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const addresses = await addressesOf(host, options.resolveHost ?? askSystem);
  if (addresses.length === 0) return { unresolved: `The name ${host} could not be resolved.` };
  if (options.allowPrivateWebhooks) return { addresses };
  const { isPublicAddress } = await import("./addresses");
  return addresses.every(isPublicAddress)
    ? { addresses }
    : { refused: `leads to a loopback or private address, which needs --allow-private-webhooks` };
}

/** A name that does not resolve yet may be saved, since every delivery is checked again. */
export async function requireAllowedUrl(text: string, options: GuardOptions, field = "url"): Promise<void> {
  const url = new URL(text);
  if (url.username || url.password) {
    throw invalid(field, "must not hold a user name or password: the signature shows who is calling");
  }
  if (url.port === "0") throw invalid(field, "must not have the port 0");
  if (options.allowPrivateWebhooks) return;
  const resolution = await resolveUrl(url, options);
  if ("refused" in resolution) throw invalid(field, resolution.refused);
}

/** The URL parser has already turned every spelling of an IP address into its usual one. */
export function isAddressLiteral(host: string): boolean {
  return /^[\d.]+$|:/.test(host);
}

async function addressesOf(host: string, resolve: (name: string) => Promise<string[]>): Promise<string[]> {
  if (isAddressLiteral(host)) return [host];
  if (/(^|\.)localhost\.?$/.test(host)) return ["127.0.0.1", "::1"];
  const { promise: timedOut, resolve: giveUp } = Promise.withResolvers<string[]>();
  const timer = setTimeout(giveUp, RESOLVE_TIMEOUT_MS, []);
  return Promise.race([resolve(host).catch(() => []), timedOut]).finally(() => clearTimeout(timer));
}

async function askSystem(name: string): Promise<string[]> {
  const found = await Bun.dns.lookup(name);
  return [...new Set(found.toSorted((a, b) => a.family - b.family).map(({ address }) => address))];
}

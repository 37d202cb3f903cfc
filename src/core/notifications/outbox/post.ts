import { retryAfterMs } from "../../../retry-after";
import type { Outcome } from "./entries";
import { DAY } from "./entries";
import type { GuardOptions } from "./guard";
import { isAddressLiteral, resolveUrl } from "./guard";

export interface Posting {
  url: URL;
  headers: Record<string, string>;
  body: string | Uint8Array;
}

type Attempted = Extract<Outcome, { result: "delivered" | "failed" }>;

const OVERLOADED = [429, 502, 504];
const OVERLOAD_PAUSE_MS = 3000;
const TIMEOUT_MS = 10_000;
/** Failures before anything was sent, after which the name's next address may be tried. */
const NOT_CONNECTED = /^(ConnectionRefused|FailedToOpenSocket|ECONNREFUSED|E(NET|HOST)UNREACH|EADDRNOTAVAIL)$/;

/** The addresses that the guard allows for a URL, or the failure to log. */
export async function addressesFor(url: URL, options: GuardOptions): Promise<string[] | Attempted> {
  const resolution = await resolveUrl(url, options);
  if ("addresses" in resolution) return resolution.addresses;
  return {
    result: "failed",
    error: "refused" in resolution ? `The URL ${resolution.refused}.` : resolution.unresolved,
  };
}

/** Posts to the first of the addresses that takes a connection. The answer's body is never read. */
export async function post(
  { url, headers, body }: Posting,
  addresses: string[],
  now: number,
  stop: AbortSignal,
): Promise<Attempted> {
  const signal = AbortSignal.any([stop, AbortSignal.timeout(TIMEOUT_MS)]);
  for (const address of addresses) {
    try {
      const response = await fetchAt(url, address, { method: "POST", headers, body: body as BodyInit, signal });
      await response.body?.cancel().catch(() => {});
      return outcomeOf(response, now);
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (signal.aborted) return { result: "failed", error: `No answer came within ${TIMEOUT_MS / 1000} seconds.` };
      if (!NOT_CONNECTED.test(code)) return { result: "failed", error: describeFault(url, code) };
    }
  }
  return { result: "failed", error: `Could not connect to ${url.host}.` };
}

/** Asks one address that the guard has checked, with no second look-up, no proxy and no redirect. */
export function fetchAt(
  url: URL,
  address: string,
  init: Omit<RequestInit, "headers"> & { headers?: Record<string, string> },
): Promise<Response> {
  const target = new URL(url);
  target.hostname = address.includes(":") ? `[${address}]` : address;
  return fetch(target, {
    ...init,
    headers: { host: url.host, "user-agent": "Porch", ...init.headers },
    tls: url.protocol === "https:" && !isAddressLiteral(url.hostname) ? { serverName: url.hostname } : undefined,
    proxy: false,
    redirect: "manual",
  });
}

function outcomeOf({ status: responseStatus, headers }: Response, now: number): Attempted {
  if (responseStatus >= 200 && responseStatus < 300) return { result: "delivered", responseStatus };
  const wait = retryAfterMs(headers, now) ?? (OVERLOADED.includes(responseStatus) ? OVERLOAD_PAUSE_MS : 0);
  const remark = responseStatus >= 300 && responseStatus < 400 ? ", and redirects are not followed" : "";
  const error = `The receiver answered ${responseStatus}${remark}.`;
  return { result: "failed", responseStatus, error, retryAfterMs: Math.min(wait, DAY) };
}

function describeFault({ host }: URL, code: string): string {
  const fault = /CERT|VERIFY/.test(code) ? `The certificate of ${host} is not valid` : `The request to ${host} failed`;
  return code ? `${fault} (${code}).` : `${fault}.`;
}

import { retryAfterMs } from "../../../retry-after";
import { DAY, type Outcome } from "../outbox/entries";
import { isAddressLiteral } from "./guard";

export interface SignedPost {
  url: URL;
  secret: string;
  id: string;
  /** In milliseconds since the epoch. */
  sentAt: number;
  body: string;
}

export const GONE = 410;
const OVERLOADED = [429, 502, 504];
const OVERLOAD_PAUSE_MS = 3000;
const SECRET_PREFIX = "whsec_";
const TIMEOUT_MS = 10_000;
/** Failures before anything was sent, after which the name's next address may be tried. */
const NOT_CONNECTED = /^(ConnectionRefused|FailedToOpenSocket|ECONNREFUSED|E(NET|HOST)UNREACH|EADDRNOTAVAIL)$/;

export function newSigningSecret(): string {
  return SECRET_PREFIX + crypto.getRandomValues(Buffer.alloc(32)).toString("base64");
}

/** Posts to the first of the addresses that takes a connection. The answer's body is never read. */
export async function post(request: SignedPost, addresses: string[], stop: AbortSignal): Promise<Outcome> {
  const { url, body } = request;
  const signal = AbortSignal.any([stop, AbortSignal.timeout(TIMEOUT_MS)]);
  for (const address of addresses) {
    const target = new URL(url);
    target.hostname = address.includes(":") ? `[${address}]` : address;
    try {
      const response = await fetch(target, {
        method: "POST",
        headers: { host: url.host, "content-type": "application/json", "user-agent": "Porch", ...sign(request) },
        body,
        tls: url.protocol === "https:" && !isAddressLiteral(url.hostname) ? { serverName: url.hostname } : undefined,
        proxy: false,
        redirect: "manual",
        signal,
      });
      await response.body?.cancel().catch(() => {});
      return outcomeOf(response, request.sentAt);
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (signal.aborted) return { result: "failed", error: `No answer came within ${TIMEOUT_MS / 1000} seconds.` };
      if (!NOT_CONNECTED.test(code)) return { result: "failed", error: describeFault(url, code) };
    }
  }
  return { result: "failed", error: `Could not connect to ${url.host}.` };
}

/** As Standard Webhooks specifies. */
function sign({ secret, id, sentAt, body }: SignedPost): Record<string, string> {
  const timestamp = String(Math.floor(sentAt / 1000));
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), "base64");
  const signature = new Bun.CryptoHasher("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64");
  return { "webhook-id": id, "webhook-timestamp": timestamp, "webhook-signature": `v1,${signature}` };
}

/** As Standard Webhooks specifies. */
function outcomeOf({ status: responseStatus, headers }: Response, now: number): Outcome {
  if (responseStatus >= 200 && responseStatus < 300) return { result: "delivered", responseStatus };
  if (responseStatus === GONE) {
    const error = "The receiver answered 410 Gone, so the webhook has been paused.";
    return { result: "failed", responseStatus, error, final: true };
  }
  const wait = retryAfterMs(headers, now) ?? (OVERLOADED.includes(responseStatus) ? OVERLOAD_PAUSE_MS : 0);
  const remark = responseStatus >= 300 && responseStatus < 400 ? ", and redirects are not followed" : "";
  const error = `The receiver answered ${responseStatus}${remark}.`;
  return { result: "failed", responseStatus, error, retryAfterMs: Math.min(wait, DAY) };
}

function describeFault({ host }: URL, code: string): string {
  const fault = /CERT|VERIFY/.test(code) ? `The certificate of ${host} is not valid` : `The request to ${host} failed`;
  return code ? `${fault} (${code}).` : `${fault}.`;
}

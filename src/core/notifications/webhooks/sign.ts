import type { Posting } from "../outbox/post";

const SECRET_PREFIX = "whsec_";

export function newSigningSecret(): string {
  return SECRET_PREFIX + crypto.getRandomValues(Buffer.alloc(32)).toString("base64");
}

/** A JSON request, signed as Standard Webhooks specifies. `now` is in milliseconds since the epoch. */
export function signedPost(url: URL, secret: string, id: string, event: object, now: number): Posting {
  const body = JSON.stringify(event);
  const seconds = String(Math.floor(now / 1000));
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), "base64");
  const signature = new Bun.CryptoHasher("sha256", key).update(`${id}.${seconds}.${body}`).digest("base64");
  const headers = {
    "content-type": "application/json",
    "webhook-id": id,
    "webhook-timestamp": seconds,
    "webhook-signature": `v1,${signature}`,
  };
  return { url, headers, body };
}

import { createDecipheriv, createECDH, hkdfSync, randomBytes } from "node:crypto";
import { importJWK, jwtVerify } from "jose";
import { eventually } from "./eventually";

/** A push service on loopback with one browser behind it. It checks VAPID (RFC 8292) and decrypts (RFC 8291). */
export function startPushService() {
  const browser = createECDH("prime256v1");
  const [publicKey, auth] = [browser.generateKeys(), randomBytes(16)];
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    async fetch(request) {
      const [, token, key] = /^vapid t=(.*), k=(.*)$/.exec(request.headers.get("authorization"));
      const [x, y] = [1, 33].map((from) => Buffer.from(key, "base64url").toString("base64url", from, from + 32));
      await jwtVerify(token, await importJWK({ kty: "EC", crv: "P-256", x, y }, "ES256"), {
        audience: server.url.origin,
      });
      service.pushes.push({ ...JSON.parse(decrypt(Buffer.from(await request.arrayBuffer()))), key });
      return new Response(null, { status: service.status });
    },
  });

  function decrypt(body) {
    const [salt, sender, sealed] = [body.subarray(0, 16), body.subarray(21, 86), body.subarray(86)];
    const derive = (secret, withSalt, info, length) => Buffer.from(hkdfSync("sha256", secret, withSalt, info, length));
    const secret = derive(
      browser.computeSecret(sender),
      auth,
      Buffer.concat([Buffer.from("WebPush: info\0"), publicKey, sender]),
      32,
    );
    const [key, nonce] = [
      derive(secret, salt, "Content-Encoding: aes128gcm\0", 16),
      derive(secret, salt, "Content-Encoding: nonce\0", 12),
    ];
    const decipher = createDecipheriv("aes-128-gcm", key, nonce).setAuthTag(sealed.subarray(-16));
    const padded = Buffer.concat([decipher.update(sealed.subarray(0, -16)), decipher.final()]);
    return padded.toString("utf8", 0, padded.lastIndexOf(2));
  }

  const service = {
    status: 201,
    pushes: [],
    subscription: {
      endpoint: `${server.url.origin}/push/1`,
      expirationTime: null,
      keys: { p256dh: publicKey.toString("base64url"), auth: auth.toString("base64url") },
    },
    /** Takes the next push. */
    next: () => eventually(() => service.pushes.shift() ?? Promise.reject(new Error("No push came"))),
    [Symbol.dispose]: () => server.stop(true),
  };
  return service;
}

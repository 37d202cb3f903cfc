import { errors, jwtVerify, SignJWT } from "jose";
import type { Actor } from "../actor";
import type { Core } from "../core";
import { keptSecret } from "../secrets";
import { staffWithCredential } from "../sign-in/credentials";
import { allowsOrigin, findVisitor } from "./visitors";

const LIFETIME_SECONDS = 3600;

export interface SocketClaims {
  /** A visitor's token has these two. */
  appId?: string;
  visitorId?: string;
  /** The key, sign-in or personal token that it came from. Ending that one ends this. */
  credentialId: string | null;
  origin: string | null;
  /** Deliver rich text as plain text. */
  plainText?: boolean;
}

export type Denial = "missing" | "invalid" | "expired" | "other_origin" | "application_gone" | "revoked";

export class SocketTokens {
  private constructor(
    private readonly core: Core,
    private readonly key: CryptoKey,
  ) {}

  static async open(core: Core): Promise<SocketTokens> {
    const secret = new TextEncoder().encode(await keptSecret(core, "socket-tokens"));
    const key = await crypto.subtle.importKey("raw", secret, { name: "HMAC", hash: "SHA-256" }, false, [
      "sign",
      "verify",
    ]);
    return new SocketTokens(core, key);
  }

  issue(actor: Actor, options: Pick<SocketClaims, "origin" | "plainText">): Promise<string> {
    const who = actor.kind === "visitor" ? { appId: actor.applicationId, visitorId: actor.id } : {};
    const now = Math.floor(this.core.clock.now() / 1000);
    return new SignJWT({ ...who, credentialId: actor.credentialId, ...options })
      .setProtectedHeader({ alg: "HS256", typ: "JWT" })
      .setIssuedAt(now)
      .setExpirationTime(now + LIFETIME_SECONDS)
      .sign(this.key);
  }

  /** Checks the token itself, and that it is used from where it was asked for. */
  async verify(token: string | null, origin: string | null): Promise<SocketClaims | Denial> {
    if (!token) return "missing";
    try {
      const currentDate = new Date(this.core.clock.now());
      const { payload } = await jwtVerify<SocketClaims>(token, this.key, { algorithms: ["HS256"], currentDate });
      return origin === null || this.fitsOrigin(payload, origin) ? payload : "other_origin";
    } catch (error) {
      if (!(error instanceof errors.JOSEError)) throw error;
      return error instanceof errors.JWTExpired ? "expired" : "invalid";
    }
  }

  /** Who the claims stand for now, which may have changed since they were signed. */
  actorFor({ appId, visitorId, credentialId }: SocketClaims): Actor | Denial {
    if (!appId || !visitorId) return (credentialId && staffWithCredential(this.core, credentialId)) || "revoked";
    const application = this.core.directory.application(appId);
    if (!application) return "application_gone";
    if (credentialId && !application.keys.some((key) => key.id === credentialId)) return "revoked";
    return findVisitor(this.core, application, visitorId, credentialId) ?? "revoked";
  }

  /** A token that a site's own server fetched names no origin, and works on any of the application's. */
  private fitsOrigin(claims: SocketClaims, origin: string): boolean {
    if (claims.origin !== null) return claims.origin.toLowerCase() === origin.toLowerCase();
    const application = claims.appId && this.core.directory.application(claims.appId);
    if (!application) return true;
    return allowsOrigin(
      application,
      application.keys.find((key) => key.id === claims.credentialId),
      origin,
    );
  }
}

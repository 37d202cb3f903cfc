import { timingSafeEqual } from "node:crypto";
import type { Clock } from "../../clock";
import { DAY } from "../outbox/entries";

export const LINK_LIFETIME_DAYS = 7;

export interface OptOut {
  organizationId: string;
  fingerprint: string;
}

/** Of a UUID, a fingerprint and a signature alike. */
const BYTES = 16;
const EXPIRY_BYTES = 4;

/** The links in a visitor's email. They are signed, not stored, and hold neither the visitor's id nor the address. */
export class Links {
  constructor(
    private readonly secret: string,
    private readonly clock: Clock,
    readonly base: () => string,
  ) {}

  /** The address is signed along, so correcting a mistyped one ends the links that went to it. */
  toContinue(conversationId: string, address: string): string {
    const expiry = Buffer.alloc(EXPIRY_BYTES);
    expiry.writeUInt32BE(Math.floor((this.clock.now() + LINK_LIFETIME_DAYS * DAY) / 1000));
    const token = this.seal(`continue ${address.toLowerCase()}`, Buffer.concat([packId(conversationId), expiry]));
    return `${this.base()}/continue/${token}`;
  }

  /** The conversation's id, if the token is sound and has not expired. */
  readContinue(token: string, addressOf: (conversationId: string) => string | null | undefined): string | undefined {
    const conversationId = unpackId(Buffer.from(token, "base64url"));
    const address = addressOf(conversationId)?.toLowerCase();
    const claims = address && this.unseal(`continue ${address}`, token, BYTES + EXPIRY_BYTES);
    return claims && claims.readUInt32BE(BYTES) * 1000 > this.clock.now() ? conversationId : undefined;
  }

  /** Never expires. */
  toUnsubscribe({ organizationId, fingerprint }: OptOut): string {
    const claims = Buffer.concat([packId(organizationId), Buffer.from(fingerprint, "hex")]);
    return `${this.base()}/unsubscribe/${this.seal("unsubscribe", claims)}`;
  }

  readUnsubscribe(token: string): OptOut | undefined {
    const claims = this.unseal("unsubscribe", token, 2 * BYTES);
    return claims && { organizationId: unpackId(claims), fingerprint: claims.toString("hex", BYTES) };
  }

  /** The same for all of a mailbox's `+tags`. */
  fingerprint(address: string): string {
    const mailbox = address.toLowerCase().replace(/\+[^@]*@/, "@");
    return this.sign("address", Buffer.from(mailbox)).toString("hex");
  }

  private seal(purpose: string, claims: Buffer): string {
    return Buffer.concat([claims, this.sign(purpose, claims)]).toString("base64url");
  }

  private unseal(purpose: string, token: string, length: number): Buffer | undefined {
    const claims = Buffer.from(token, "base64url").subarray(0, length);
    const [given, expected] = [Buffer.from(token), Buffer.from(this.seal(purpose, claims))];
    return given.length === expected.length && timingSafeEqual(given, expected) ? claims : undefined;
  }

  private sign(purpose: string, claims: Buffer): Buffer {
    return new Bun.CryptoHasher("sha256", this.secret)
      .update(`${purpose}\n`)
      .update(claims)
      .digest()
      .subarray(0, BYTES);
  }
}

function packId(id: string): Buffer {
  return Buffer.from(id.replaceAll("-", ""), "hex");
}

function unpackId(bytes: Buffer): string {
  return bytes.toString("hex", 0, BYTES).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

import { randomInt } from "node:crypto";
import { eq } from "drizzle-orm";
import { secrets } from "../store/schema/accounts";
import type { Transaction } from "../store/writer";
import type { Core } from "./core";

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

/** Letters and digits by default: nearly six bits each. */
export function randomSecret(length = 43, alphabet = ALPHABET): string {
  return Array.from({ length }, () => alphabet[randomInt(alphabet.length)]).join("");
}

/** Random secrets cannot be guessed from their hash, so a fast one will do. Passwords use `Bun.password`. */
export function hashSecret(secret: string): string {
  return Bun.CryptoHasher.hash("sha256", secret, "hex");
}

/** A signing secret that is made once and outlives restarts. */
export async function keptSecret(core: Core, name: string): Promise<string> {
  const find = (): string | undefined => core.db.select().from(secrets).where(eq(secrets.name, name)).get()?.value;
  const make = (tx: Transaction): string =>
    tx.db
      .insert(secrets)
      .values({ name, value: randomSecret(64) })
      .returning()
      .get().value;
  return find() ?? core.writer.commit((tx) => find() ?? make(tx));
}

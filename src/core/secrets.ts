import { randomInt } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import { prepared } from "../store/database";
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

const secretNamed = prepared((db) =>
  db
    .select()
    .from(secrets)
    .where(eq(secrets.name, sql.placeholder("name"))),
);

export function readSecret(core: Core, name: string): string | undefined {
  return secretNamed(core.db).get({ name })?.value;
}

/** A secret that is made once and outlives restarts. */
export function ensureSecret(core: Core, tx: Transaction, name: string, make = () => randomSecret(64)): string {
  return readSecret(core, name) ?? tx.db.insert(secrets).values({ name, value: make() }).returning().get().value;
}

/** As `ensureSecret`, in a write of its own if it needs one. */
export async function keptSecret(core: Core, name: string, make?: () => string): Promise<string> {
  return readSecret(core, name) ?? core.writer.commit((tx) => ensureSecret(core, tx, name, make));
}

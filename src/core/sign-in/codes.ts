import type { TwoFactorSecret } from "../../protocol/staff";
import type { Clock } from "../clock";
import { hashSecret, randomSecret } from "../secrets";

const RECOVERY_CODES = 10;
/** Without the characters that are mistaken for one another on paper. */
const RECOVERY_ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789";

export async function newTotpSecret(account: string): Promise<TwoFactorSecret> {
  const { TOTP } = await import("otpauth");
  const totp = new TOTP({ issuer: "Porch", label: account });
  return { secret: totp.secret.base32, uri: totp.toString() };
}

/** The 30-second step that the code belongs to, if it is the present one or next to it. */
export async function stepOfCode(secret: string, code: string, clock: Clock): Promise<number | undefined> {
  const token = tidy(code);
  if (!/^\d{6}$/.test(token)) return undefined;
  const { TOTP } = await import("otpauth");
  const totp = new TOTP({ secret });
  const timestamp = clock.now();
  const drift = totp.validate({ token, timestamp, window: 1 });
  return drift === null ? undefined : totp.counter({ timestamp }) + drift;
}

export function newRecoveryCodes(): string[] {
  const group = (): string => randomSecret(4, RECOVERY_ALPHABET);
  return Array.from({ length: RECOVERY_CODES }, () => `${group()}-${group()}-${group()}`);
}

export function recoveryHash(code: string): string {
  return hashSecret(tidy(code));
}

/** People type codes with spaces, without dashes, in capitals and in full-width digits. */
function tidy(code: string): string {
  return code.normalize("NFKC").toLowerCase().replace(/[\s-]/g, "");
}

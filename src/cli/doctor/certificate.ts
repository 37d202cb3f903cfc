import { readStatus } from "../../store/status-files";
import type { Finding } from "./finding";
import { fail, ok, warn } from "./finding";

const SOON_MS = 7 * 86_400_000;

/** Nothing, unless Porch gets its own certificate. */
export function checkCertificate(dataDir: string): Finding[] {
  const [status, serving] = [readStatus(dataDir, "last-certificate"), readStatus(dataDir, "serving")];
  if (!status || (serving && !serving.domain)) return [];
  const { domain, expiresAt, cause, nextAttemptAt } = status;
  if (!expiresAt) return [fail("Certificate", `There is none for ${domain}.`, cause ?? "")];
  if (Date.parse(expiresAt) <= Date.now()) {
    const fix = cause ?? "Start the server, so that it can renew it.";
    return [fail("Certificate", `The one for ${domain} expired at ${expiresAt}.`, fix)];
  }
  const until = `The one for ${domain} is valid until ${expiresAt}.`;
  if (cause)
    return [fail("Certificate", `Renewing it has failed. ${until} The next attempt is at ${nextAttemptAt}.`, cause)];
  const endsSoon = Date.parse(expiresAt) - Date.now() < SOON_MS;
  return [
    endsSoon
      ? warn("Certificate", until, "Keep the server running, so that it can renew it.")
      : ok("Certificate", until),
  ];
}

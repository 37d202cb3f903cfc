import { proxyFor } from "../loopback";
import { Problem } from "../problem";

export const DEFAULT_DIRECTORY = "https://acme-v02.api.letsencrypt.org/directory";

export interface Order {
  domain: string;
  directory: string;
  email: string | undefined;
  accountKey: string;
  /** What the HTTP port answers for each token, while the order lasts. */
  challenges: Map<string, string>;
  /** Gets the address of the terms that this order accepts. */
  onTerms(url: string | undefined): void;
}

const TIMEOUT_MS = 20_000;

export async function newAccountKey(): Promise<string> {
  return String(await (await import("acme-client")).crypto.createPrivateEcdsaKey());
}

/** Gets a certificate by HTTP-01, or throws a `Problem` that says what to mend. */
export async function orderCertificate(order: Order): Promise<{ key: string; cert: string }> {
  const { domain, directory, email, accountKey, challenges } = order;
  const acme = await import("acme-client");
  Object.assign(acme.axios.defaults, { timeout: TIMEOUT_MS, proxy: proxyFor(directory) });
  // The library would try an authority that is down for minutes on end.
  Object.assign((acme.axios.defaults as { acmeSettings?: object }).acmeSettings ?? {}, { retryMaxAttempts: 0 });
  // Let's Encrypt allows few failures an hour, and this one can be foreseen.
  if (directory === DEFAULT_DIRECTORY)
    await Bun.dns.lookup(domain).catch(() => Promise.reject(explain(order, "DNS problem: no such name")));
  const client = new acme.Client({
    directoryUrl: directory,
    accountKey,
    backoffMin: 500,
    backoffMax: 5000,
    backoffAttempts: 20,
  });
  try {
    const reached = await fetch(directory, { proxy: proxyFor(directory), signal: AbortSignal.timeout(TIMEOUT_MS) });
    order.onTerms((await reached.json()).meta?.termsOfService);
  } catch (error) {
    const { code, message } = error as { code?: unknown; message: string };
    // A timeout's code is a bare number. Where Bun has a name for the cause, its message adds only a guess.
    const cause = typeof code === "string" ? code : message;
    const advice = /CERT|SIGNATURE/.test(cause) ? " To trust a private one, name its root in NODE_EXTRA_CA_CERTS." : "";
    throw new Problem(`The certificate authority at ${directory} cannot be reached (${cause}).${advice}`);
  }
  try {
    // For an account that exists, the library sends an empty update, which some authorities refuse.
    await client
      .createAccount({ termsOfServiceAgreed: true, contact: email ? [`mailto:${email}`] : undefined })
      .catch((error) => {
        if (!/empty update/.test(error.message)) throw error;
      });
    const [key, csr] = await acme.crypto.createCsr({ altNames: [domain] }, await acme.crypto.createPrivateEcdsaKey());
    const cert = await client.auto({
      csr,
      challengePriority: ["http-01"],
      // Many machines cannot reach their own public address.
      skipChallengeVerification: true,
      challengeCreateFn: async (_, { token }, answer) => challenges.set(token, answer),
      challengeRemoveFn: async (_, { token }) => challenges.delete(token),
    });
    return { key: String(key), cert };
  } catch (error) {
    throw explain(order, (error as Error).message);
  }
}

function explain({ domain }: Order, said: string): Problem {
  const advice: [RegExp, string][] = [
    [/rate.?limit|too many/i, "The authority's rate limit has been reached. Wait, and try again."],
    [
      /DNS problem|NXDOMAIN|resolve|no valid A|no such host/i,
      `DNS has no address for ${domain}. Add an A record that points to this machine.`,
    ],
    [
      /refused|time.?out|unreachable|firewall/i,
      `Port 80 of ${domain} is closed. Open it in the firewall, forward it if you gave --http-port, and check that DNS points to this machine.`,
    ],
    [
      /invalid response|status code|key authorization/i,
      `Another server answers on port 80 of ${domain}. Check that its DNS records, AAAA too, point to this machine.`,
    ],
  ];
  const cause = advice.find(([sign]) => sign.test(said))?.[1] ?? "";
  return new Problem(`There is no certificate for ${domain}. ${cause} (${said.slice(0, 400)})`);
}

import { networkInterfaces } from "node:os";
import { domainToASCII } from "node:url";
import * as z from "zod";
import { email, wholeNumber } from "../../protocol/fields";
import type { Flags } from "../command";
import { UsageError } from "../command";
import { httpUrl } from "./values";

export const httpsFlags = {
  domain: {
    schema: z
      .string()
      .overwrite((given) => domainToASCII(given.trim().replace(/^https?:\/\/|[./]$/gi, "")))
      .regex(/^([a-z\d-]+\.)*[a-z][a-z\d-]*$/, "must be one name, such as chat.example.com")
      .optional(),
    value: "NAME",
    help: "Serve HTTPS at this name, with a certificate from Let's Encrypt, whose terms this accepts",
  },
  acmeEmail: { schema: email.optional(), value: "EMAIL", help: "Where the certificate authority can reach you" },
  acmeDirectory: { schema: httpUrl.optional(), value: "URL", help: "Another authority's ACME directory" },
  httpPort: {
    schema: wholeNumber(1, 65_535).default(80),
    value: "PORT",
    help: "With --domain: the port that redirects to HTTPS",
  },
} satisfies Flags;

interface Address {
  domain?: string;
  host?: string;
  port?: number;
  publicUrl?: string;
  tlsCert?: string;
}

/** Where to listen, and under which address. `--domain` changes the defaults of all three. */
export function listeningAddress({ domain, host, port, publicUrl, tlsCert }: Address): {
  host: string;
  port: number;
  publicUrl?: string;
} {
  if (!domain) return { host: host ?? "127.0.0.1", port: port ?? 3000, publicUrl };
  if (tlsCert) throw new UsageError("--domain gets a certificate by itself, so it does not go with --tls-cert.");
  if (port === 0) throw new UsageError("--domain needs a fixed --port.");
  const hasIpv6 = Object.values(networkInterfaces()).some((addresses) =>
    addresses?.some(({ family }) => family === "IPv6"),
  );
  return {
    host: host ?? (hasIpv6 ? "::" : "0.0.0.0"),
    port: port ?? 443,
    publicUrl: publicUrl ?? new URL(`https://${domain}:${port ?? 443}`).origin,
  };
}

import { invalid } from "../refusal";

const LOCALHOST = /^https?:\/\/(localhost|[a-z0-9.-]+\.localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/;

/** Turns what someone typed, such as `HTTPS://Shop.Example/`, into the form that browsers send. */
export function normalizeOrigin(input: string): string {
  const url = URL.parse(input.trim());
  const host = url?.hostname.replaceAll("%2A", "*").replace(/^\*\./, "");
  if (!url || !/^https?:$/.test(url.protocol) || !host || host.includes("*") || url.href !== `${url.origin}/`) {
    throw invalid(
      "origins",
      `must look like https://shop.example or https://*.shop.example, not ${JSON.stringify(input)}`,
    );
  }
  return url.origin;
}

export function isLocalhost(origin: string): boolean {
  return LOCALHOST.test(origin.toLowerCase());
}

/** `https://*.shop.example` stands for every subdomain, but not for `https://shop.example` itself. */
export function isListed(origins: readonly string[], sent: string): boolean {
  const origin = sent.toLowerCase();
  return origins.some((listed) => {
    if (listed === origin) return true;
    const [scheme = "", domain] = listed.split("*");
    if (!domain || !origin.startsWith(scheme) || !origin.endsWith(domain)) return false;
    return /^[a-z0-9_.-]+$/.test(origin.slice(scheme.length, -domain.length));
  });
}

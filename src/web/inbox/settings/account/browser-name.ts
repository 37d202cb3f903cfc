import { t } from "../../i18n";

// Each browser also claims to be the ones listed after it, and so does each system.
const BROWSERS = { Edge: /Edg/, Opera: /OPR\//, Firefox: /Firefox|FxiOS/, Chrome: /Chrom|CriOS/, Safari: /Safari/ };
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  ChromeOS: /CrOS/,
  Windows: /Windows/,
  macOS: /Mac OS/,
  Linux: /Linux/,
};

/** Such as "Firefox on Windows". */
export function browserName(userAgent: string): string {
  const pick = (names: Record<string, RegExp>): string | undefined =>
    Object.entries(names).find(([, pattern]) => pattern.test(userAgent))?.[0];
  const name = [pick(BROWSERS), pick(SYSTEMS)].filter(Boolean).join(" on ");
  return name || userAgent.slice(0, 60) || t("Unknown browser");
}

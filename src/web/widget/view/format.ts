import type { Language } from "../language";

const DAY_MS = 86_400_000;

export function formatClock({ tag }: Language, time: string): string {
  return new Date(time).toLocaleTimeString(tag, { timeStyle: "short" });
}

/** "today", "tomorrow" and "yesterday", otherwise the date. */
export function formatDay({ tag }: Language, time: string, now: number): string {
  const midnight = (at: string | number): number => new Date(at).setHours(0, 0, 0, 0);
  const days = Math.round((midnight(time) - midnight(now)) / DAY_MS);
  if (Math.abs(days) <= 1) return new Intl.RelativeTimeFormat(tag, { numeric: "auto" }).format(days, "day");
  return new Date(time).toLocaleDateString(tag, { weekday: "short", month: "short", day: "numeric" });
}

export function formatBytes({ tag }: Language, bytes: number): string {
  const kilobytes = Math.ceil(bytes / 1024);
  const [size, unit] = kilobytes < 1024 ? [kilobytes, "kilobyte"] : [kilobytes / 1024, "megabyte"];
  return size.toLocaleString(tag, { style: "unit", unit, maximumFractionDigits: 1 });
}

/** Black or white, whichever has more contrast on a `#rrggbb` colour. One of them always reaches 4.5 to 1. */
export function inkOn(color: string): string {
  const luminance = [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => {
    const channel = Number.parseInt(color.slice(1 + index * 2, 3 + index * 2), 16) / 255;
    return sum + weight * (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4);
  }, 0);
  return luminance > 0.179 ? "#000" : "#fff";
}

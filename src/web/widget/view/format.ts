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

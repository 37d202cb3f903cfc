import { directionOf } from "../../../../protocol/languages";
import { language, t } from "../../i18n";
import { locale } from "../../i18n/language";

export type Moment = string | number | Date;

const minute = 60_000;
const hour = 60 * minute;
const day = 24 * hour;

// The browser's own region decides on the 12 or 24 hour clock.
const { hourCycle } = new Intl.DateTimeFormat(undefined, { hour: "numeric" }).resolvedOptions();
const clock = new Intl.DateTimeFormat(locale, { timeStyle: "short", hourCycle });
const dateAndTime = new Intl.DateTimeFormat(locale, { dateStyle: "medium", timeStyle: "short", hourCycle });
const date = new Intl.DateTimeFormat(locale, { dateStyle: "medium" });
const dayAndMonth = new Intl.DateTimeFormat(locale, { day: "numeric", month: "short" });
const weekday = new Intl.DateTimeFormat(locale, { weekday: "long", day: "numeric", month: "long" });

export function formatClock(at: Moment): string {
  return clock.format(new Date(at));
}

/** "14:05, Tokyo". A zone that this browser does not know is shown by its name. */
export function formatClockIn(timeZone: string, at: Moment): string {
  const place = timeZone.split("/").at(-1)?.replaceAll("_", " ");
  try {
    return `${new Date(at).toLocaleTimeString(locale, { timeStyle: "short", hourCycle, timeZone })}, ${place}`;
  } catch {
    return timeZone;
  }
}

export function formatLanguage(tag: string): string {
  try {
    return new Intl.DisplayNames(locale, { type: "language" }).of(tag) ?? tag;
  } catch {
    return tag;
  }
}

export function formatDate(at: Moment): string {
  return date.format(new Date(at));
}

export function formatDateTime(at: Moment): string {
  return dateAndTime.format(new Date(at));
}

/** "Today", "Yesterday" or the date: the heading above a day's messages. */
export function formatDay(at: Moment, now: number = Date.now()): string {
  const daysAgo = Math.round((new Date(now).setHours(0, 0, 0, 0) - new Date(at).setHours(0, 0, 0, 0)) / day);
  if (daysAgo === 0) return t("Today");
  if (daysAgo === 1) return t("Yesterday");
  return (sameYear(at, now) ? weekday : date).format(new Date(at));
}

function inUnits(count: number, unit: "second" | "minute" | "hour" | "day", inFull: boolean): string {
  const brief = language === "en" ? "narrow" : "short";
  return count.toLocaleString(locale, { style: "unit", unit, unitDisplay: inFull ? "long" : brief });
}

/** "now", "5m", "3h", "2d", then the date. */
export function formatAge(at: Moment, now: number = Date.now()): string {
  const age = now - new Date(at).getTime();
  if (age < minute) return t("now");
  return age < 7 * day
    ? formatDuration(age - (age % minute), 1)
    : (sameYear(at, now) ? dayAndMonth : date).format(new Date(at));
}

/** "just now", "5m ago", then the date. */
export function formatAgo(at: Moment, now: number = Date.now()): string {
  const [age, time] = [now - new Date(at).getTime(), formatAge(at, now)];
  if (age < minute) return t("just now");
  return age < 7 * day ? t("{time} ago", { time }) : time;
}

/** The largest units: "45s", "3m 20s", "2h 5m", "1d 4h". */
export function formatDuration(milliseconds: number, units = 2, inFull = false): string {
  const seconds = Math.max(0, Math.round(milliseconds / 1000));
  const parts = [
    [Math.floor(seconds / 86_400), "day"],
    [Math.floor(seconds / 3600) % 24, "hour"],
    [Math.floor(seconds / 60) % 60, "minute"],
    [seconds % 60, "second"],
  ] as const;
  const shown = parts.slice(parts.findIndex(([count]) => count > 0)).slice(0, units);
  return shown
    .flatMap(([count, unit], index) => (count > 0 || index === 0 ? inUnits(count, unit, inFull) : []))
    .join(" ");
}

/** "a, b and c" */
export function formatList(items: string[]): string {
  return new Intl.ListFormat(locale).format(items);
}

export function formatBytes(bytes: number): string {
  const power = [3, 2, 1].find((each) => bytes >= 1024 ** each) ?? 0;
  const amount = (bytes / 1024 ** power).toFixed(power < 2 ? 0 : 1);
  // The mark keeps the number before its unit in a mirrored layout.
  return `${directionOf(language) === "rtl" ? "\u200e" : ""}${amount} ${["B", "KB", "MB", "GB"][power]}`;
}

function sameYear(one: Moment, other: Moment): boolean {
  return new Date(one).getFullYear() === new Date(other).getFullYear();
}

/** Monday is 0. */
export function formatWeekday(day: number, weekday: "long" | "short" = "long"): string {
  // The year 2024 began on a Monday.
  return new Date(2024, 0, 1 + day).toLocaleDateString(locale, { weekday });
}

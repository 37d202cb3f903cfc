import { locale } from "../i18n";
import { formatDuration } from "../ui";

/** Where there was nothing to measure. */
const NO_FIGURE = "–";

const { hourCycle } = new Intl.DateTimeFormat(undefined, { hour: "numeric" }).resolvedOptions();
// A report's dates and hours are local already. Reading them as UTC keeps them from being shifted again.
const shortDate = new Intl.DateTimeFormat(locale, { day: "numeric", month: "short", timeZone: "UTC" });
const longDate = new Intl.DateTimeFormat(locale, {
  weekday: "short",
  day: "numeric",
  month: "short",
  year: "numeric",
  timeZone: "UTC",
});
const hourOfDay = new Intl.DateTimeFormat(locale, { hour: "numeric", hourCycle, timeZone: "UTC" });
const timeOfDay = new Intl.DateTimeFormat(locale, { timeStyle: "short", hourCycle, timeZone: "UTC" });

export function formatCount(count: number): string {
  return count.toLocaleString(locale);
}

export function formatSeconds(seconds: number | null): string {
  return seconds === null ? NO_FIGURE : formatDuration(seconds * 1000);
}

export function formatShareMet({ met, missed }: { met: number; missed: number }): string {
  return met + missed === 0 ? NO_FIGURE : (met / (met + missed)).toLocaleString(locale, { style: "percent" });
}

export function formatScore(score: number | null): string {
  return score === null
    ? NO_FIGURE
    : score.toLocaleString(locale, { minimumFractionDigits: 1, maximumFractionDigits: 1 });
}

export function formatShortDate(date: string): string {
  return shortDate.format(new Date(date));
}

export function formatLongDate(date: string): string {
  return longDate.format(new Date(date));
}

export function formatHour(hour: number): string {
  return hourOfDay.format(hour * 3_600_000);
}

export function formatHourSpan(hour: number): string {
  return `${timeOfDay.format(hour * 3_600_000)}–${timeOfDay.format((hour + 1) * 3_600_000)}`;
}

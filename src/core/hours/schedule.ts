import { WEEKDAYS } from "../../protocol/days";
import type { OfficeHours } from "../../protocol/hours";

/** An office that is open for minutes a week would otherwise make one message cost years of calendar. */
const MAX_DAYS_AHEAD = 120;

/** When the office next opens, in milliseconds since the epoch; null if it is open at `now`. */
export function nextOpening(hours: OfficeHours | null, now: number): number | null {
  if (!hours?.enabled) return null;
  const today = Temporal.Instant.fromEpochMilliseconds(now).toZonedDateTimeISO(hours.timeZone).toPlainDate();
  // Yesterday's last shift may still be running.
  for (const day of workingDays(hours, today.subtract({ days: 1 }))) {
    const starts = shiftsOn(hours, day)
      .filter(({ start, end }) => end > now && end > start)
      .map(({ start }) => start);
    if (starts.length === 0) continue;
    const first = Math.min(...starts);
    return first <= now ? null : first;
  }
  return null;
}

/** The moment at which the office has been open for `ms` since `from`. */
export function afterOfficeTime(hours: OfficeHours | null, from: number, ms: number): number {
  if (!hours?.enabled) return from + ms;
  const today = Temporal.Instant.fromEpochMilliseconds(from).toZonedDateTimeISO(hours.timeZone).toPlainDate();
  let [time, left, daysLeft] = [from, ms, MAX_DAYS_AHEAD];
  for (const day of workingDays(hours, today.subtract({ days: 1 }))) {
    for (const { start, end } of shiftsOn(hours, day).sort((a, b) => a.start - b.start)) {
      // Shifts may overlap, and no time counts twice.
      const begin = Math.max(start, time);
      if (end - begin >= left) return begin + left;
      left -= Math.max(0, end - begin);
      time = Math.max(time, end);
    }
    if (--daysLeft === 0) break;
  }
  return time + left;
}

/** A shift belongs to the day that it starts on, so a holiday takes out whole shifts, overnight ones included. */
function* workingDays({ shifts, holidays }: OfficeHours, first: Temporal.PlainDate): Generator<Temporal.PlainDate> {
  for (let day = first; shifts.length > 0; day = day.add({ days: 1 })) {
    const date = day.toString();
    const holiday = holidays.find(({ from, to = from }) => from <= date && date <= to);
    if (holiday) day = Temporal.PlainDate.from(holiday.to ?? holiday.from);
    else yield day;
  }
}

function shiftsOn({ shifts, timeZone }: OfficeHours, day: Temporal.PlainDate): { start: number; end: number }[] {
  return shifts
    .filter((shift) => shift.day === WEEKDAYS[day.dayOfWeek - 1])
    .map(({ from, to }) => ({
      start: whenClocksReach(day.toPlainDateTime(from), timeZone),
      end: whenClocksReach(day.add({ days: to > from ? 0 : 1 }).toPlainDateTime(to), timeZone),
    }));
}

/** A time that happens twice counts the first time; one that is skipped, at the moment the clocks jump over it. */
function whenClocksReach(time: Temporal.PlainDateTime, timeZone: string): number {
  const moment = time.toZonedDateTime(timeZone, { disambiguation: "earlier" });
  const jump = moment.toPlainDateTime().equals(time) ? null : moment.getTimeZoneTransition("next");
  return (jump ?? moment).epochMilliseconds;
}

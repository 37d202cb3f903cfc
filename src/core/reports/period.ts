import { addDays, DAY_MS, daysFromTo } from "../../protocol/days";

/** Whole days on the calendar of one time zone. */
export class Period {
  /** Its first moment and the first after it, as timestamps are stored. */
  readonly start: string;
  readonly end: string;
  readonly dates: string[];
  /** The zone's offsets in turn. Working them out once spares a time zone lookup for every conversation. */
  private readonly offsets: { since: number; offset: number }[] = [];

  constructor(
    readonly from: string,
    readonly to: string,
    readonly timeZone: string,
  ) {
    const first = Temporal.PlainDate.from(from);
    const length = daysFromTo(from, to);
    this.dates = Array.from({ length }, (_, days) => addDays(from, days));
    const start = first.toZonedDateTime(timeZone);
    const end = first.add({ days: length }).toZonedDateTime(timeZone).epochMilliseconds;
    this.start = new Date(start.epochMilliseconds).toISOString();
    this.end = new Date(end).toISOString();
    for (
      let at: Temporal.ZonedDateTime | null = start;
      at && at.epochMilliseconds < end;
      at = at.getTimeZoneTransition("next")
    ) {
      this.offsets.push({ since: at.epochMilliseconds, offset: at.offsetNanoseconds / 1e6 });
    }
  }

  /** As many days, just before. */
  previous(): Period {
    return new Period(addDays(this.from, -this.dates.length), addDays(this.from, -1), this.timeZone);
  }

  /** For a moment within the period: a date whose UTC fields read as the zone's clocks did. */
  wallClock(timestamp: string): Date {
    const time = Date.parse(timestamp);
    return new Date(time + (this.offsets.findLast(({ since }) => since <= time)?.offset ?? 0));
  }

  /** Its place in `dates`. */
  dayOf(wallClock: Date): number {
    return Math.floor((wallClock.getTime() - Date.parse(this.from)) / DAY_MS);
  }
}

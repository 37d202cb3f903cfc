import type { ReactNode } from "react";
import { observable, useObservable } from "../../state/observable";
import { formatAge, formatAgo, formatClock, formatDate, formatDateTime, formatDay, type Moment } from "./format";

const ticks = observable(0);
setInterval(() => ticks.set(ticks.get() + 1), 15_000);

/** The time now. The component is drawn again every 15 seconds, by one timer for all. */
export function useNow(): number {
  useObservable(ticks);
  return Date.now();
}

const formats = {
  age: formatAge,
  ago: formatAgo,
  clock: formatClock,
  day: formatDay,
  date: formatDate,
  full: formatDateTime,
} satisfies Record<string, (at: Moment, now: number) => string>;

interface TimeProps {
  at: Moment;
  format?: keyof typeof formats;
  className?: string;
}

export function Time({ at, format = "ago", className }: TimeProps): ReactNode {
  const now = useNow();
  return (
    <time className={className} dateTime={new Date(at).toISOString()} title={formatDateTime(at)}>
      {formats[format](at, now)}
    </time>
  );
}

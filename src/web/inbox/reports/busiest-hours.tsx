import type { ReactNode } from "react";
import { WEEKDAYS, weekdayName } from "../../../protocol/days";
import type { Report } from "../../../protocol/reports";
import { Table } from "../ui";
import { ChartCard } from "./charts/chart-card";
import { useWidth } from "./charts/use-width";
import { countOf, formatCount, formatHour, formatHourSpan } from "./format";
import "./busiest-hours.css";

const HOURS = Array.from({ length: 24 }, (_, hour) => hour);
const DAYS = WEEKDAYS.map(weekdayName);
const LABEL_WIDTH = 34;
const GAP = 2;

type Hours = Pick<Report, "hours">;

export function BusiestHours({ hours }: Hours): ReactNode {
  const counts = hours.flat();
  const most = Math.max(...counts);
  const peak = counts.indexOf(most);
  const finding = most > 0 ? `Most on ${describe(Math.floor(peak / 24), peak % 24, most)}` : "No conversations";
  const table = (
    <Table
      label="Busiest hours, as a table"
      rows={HOURS}
      rowKey={String}
      columns={[
        { header: "Hour", cell: formatHour },
        ...DAYS.map((name, day) => ({
          header: name.slice(0, 3),
          numeric: true,
          cell: (hour: number) => formatCount(hours[day]?.[hour] ?? 0),
        })),
      ]}
    />
  );
  return (
    <ChartCard title="Busiest hours" caption={finding} table={table}>
      <Heatmap hours={hours} most={most} />
    </ChartCard>
  );
}

function Heatmap({ hours, most }: Hours & { most: number }): ReactNode {
  const [ref, width] = useWidth();
  const column = Math.max((width - LABEL_WIDTH + GAP) / 24, GAP);
  const row = Math.min(Math.max(column, 20), 28);
  const labelEvery = column < 18 ? 6 : 3;
  return (
    <div ref={ref}>
      <svg
        className="heatmap"
        role="img"
        aria-label="Conversations by weekday and hour. The table has the figures."
        style={{ width: "100%", height: row * 7 + 18 }}
      >
        {DAYS.map((name, day) => (
          <g key={name} transform={`translate(0 ${day * row})`}>
            <text y={row / 2} dy="0.3em">
              {name.slice(0, 3)}
            </text>
            {HOURS.map((hour) => {
              const count = hours[day]?.[hour] ?? 0;
              return (
                <rect
                  key={hour}
                  x={LABEL_WIDTH + hour * column}
                  width={column - GAP}
                  height={row - GAP}
                  style={{ fill: shade(count, most) }}
                >
                  <title>{describe(day, hour, count)}</title>
                </rect>
              );
            })}
          </g>
        ))}
        {HOURS.filter((hour) => hour % labelEvery === 0).map((hour) => (
          <text key={hour} x={LABEL_WIDTH + hour * column} y={row * 7 + 14}>
            {formatHour(hour)}
          </text>
        ))}
      </svg>
    </div>
  );
}

/** A single conversation is still told apart from none. */
function shade(count: number, most: number): string {
  const strength = count === 0 ? 0 : 14 + (86 * count) / most;
  return `color-mix(in oklab, var(--chart-main) ${strength}%, var(--surface-sunken))`;
}

function describe(day: number, hour: number, count: number): string {
  return `${DAYS[day]}s, ${formatHourSpan(hour)}: ${countOf(count, "conversation")}`;
}

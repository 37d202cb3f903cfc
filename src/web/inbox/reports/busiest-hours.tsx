import type { ReactNode } from "react";
import { WEEKDAYS } from "../../../protocol/days";
import type { Report } from "../../../protocol/reports";
import { t } from "../i18n";
import { formatWeekday, Table } from "../ui";
import { ChartCard } from "./charts/chart-card";
import { useWidth } from "./charts/use-width";
import { formatCount, formatHour, formatHourSpan } from "./format";
import "./busiest-hours.css";

const HOURS = Array.from({ length: 24 }, (_, hour) => hour);
const DAYS = WEEKDAYS.map((_, day) => formatWeekday(day, "short"));
const LABEL_WIDTH = 34;
const GAP = 2;

type Hours = Pick<Report, "hours">;

export function BusiestHours({ hours }: Hours): ReactNode {
  const counts = hours.flat();
  const most = Math.max(...counts);
  const peak = counts.indexOf(most);
  const finding =
    most > 0 ? t("Busiest: {time}", { time: describe(Math.floor(peak / 24), peak % 24, most) }) : t("No conversations");
  const table = (
    <Table
      label={t("Busiest hours, as a table")}
      rows={HOURS}
      rowKey={String}
      columns={[
        { header: t("Hour"), cell: formatHour },
        ...DAYS.map((name, day) => ({
          header: name,
          numeric: true,
          cell: (hour: number) => formatCount(hours[day]?.[hour] ?? 0),
        })),
      ]}
    />
  );
  return (
    <ChartCard title={t("Busiest hours")} caption={finding} table={table}>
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
        aria-label={t("Conversations by weekday and hour. The table has the figures.")}
        style={{ width: "100%", height: row * 7 + 18 }}
      >
        {DAYS.map((name, day) => (
          <g key={name} transform={`translate(0 ${day * row})`}>
            <text y={row / 2} dy="0.3em">
              {name}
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
  return t("{day}, {hours}: {count, plural, one {# conversation} other {# conversations}}", {
    day: formatWeekday(day),
    hours: formatHourSpan(hour),
    count,
  });
}

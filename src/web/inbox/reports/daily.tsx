import type { ReactNode } from "react";
import type { Report } from "../../../protocol/reports";
import { t } from "../i18n";
import { Table } from "../ui";
import { ChartCard } from "./charts/chart-card";
import { DayChart, SeriesName } from "./charts/day-chart";
import type { Series } from "./charts/series";
import { countTicks, durationTicks } from "./charts/ticks";
import { formatCount, formatLongDate, formatSeconds } from "./format";

type Days = Pick<Report, "days">;

export function ConversationsPerDay({ days }: Days): ReactNode {
  const title = t("Conversations per day");
  const values = days.map(({ conversations }) => conversations);
  const most = Math.max(...values);
  const chart: Daily = {
    label: title,
    dates: days.map(({ date }) => date),
    series: [{ name: t("Conversations"), look: "main", values }],
    format: (count) => formatCount(count ?? 0),
  };
  const caption =
    most > 0 &&
    t("Most on {date}: {most}", {
      date: formatLongDate(chart.dates[values.indexOf(most)] ?? ""),
      most: formatCount(most),
    });
  return (
    <ChartCard title={title} caption={caption} table={<DayTable {...chart} />}>
      <DayChart {...chart} mark="bars" ticksUpTo={countTicks} />
    </ChartCard>
  );
}

export function DurationsPerDay({
  title,
  days,
  of,
}: Days & { title: string; of: "firstResponse" | "resolution" }): ReactNode {
  const chart: Daily = {
    label: title,
    dates: days.map(({ date }) => date),
    series: [
      { name: t("Median"), look: "main", values: days.map((day) => day[of].median) },
      { name: "90th percentile", look: "second", values: days.map((day) => day[of].p90) },
    ],
    format: formatSeconds,
  };
  const legend = chart.series.map((series) => <SeriesName key={series.name} {...series} />);
  return (
    <ChartCard title={title} caption={legend} table={<DayTable {...chart} />}>
      <DayChart {...chart} mark="lines" ticksUpTo={durationTicks} />
    </ChartCard>
  );
}

interface Daily {
  label: string;
  dates: string[];
  series: Series[];
  format: (value: number | null) => string;
}

function DayTable({ label, dates, series, format }: Daily): ReactNode {
  return (
    <Table
      label={t("{label}, as a table", { label })}
      rows={dates.map((date, day) => ({ date, day }))}
      rowKey={({ date }) => date}
      columns={[
        { header: t("Day"), cell: ({ date }) => formatLongDate(date) },
        ...series.map(({ name, values }) => ({
          header: name,
          numeric: true,
          cell: ({ day }: { day: number }) => format(values[day] ?? null),
        })),
      ]}
    />
  );
}

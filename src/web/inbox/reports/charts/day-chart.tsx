import { type KeyboardEvent, type PointerEvent, type ReactNode, useState } from "react";
import { formatLongDate, formatShortDate } from "../format";
import { Bars, Line, type Scale, type Series } from "./series";
import { useWidth } from "./use-width";
import "./day-chart.css";

const HEIGHT = 210;
const MARGIN = { top: 8, bottom: 24, left: 52 };
const DATE_LABEL_WIDTH = 76;
const READOUT_WIDTH = 190;

interface DayChartProps {
  label: string;
  dates: string[];
  series: Series[];
  mark: "bars" | "lines";
  ticksUpTo: (max: number) => number[];
  format: (value: number | null) => string;
}

/** Pointing at a day, or moving to it with the arrow keys, reads its figures out. */
export function DayChart({ label, dates, series, mark, ticksUpTo, format }: DayChartProps): ReactNode {
  const [ref, width] = useWidth();
  const [chosen, choose] = useState<number>();
  const last = dates.length - 1;
  const day = Math.min(chosen ?? last, last);
  const date = formatLongDate(dates[day] ?? "");

  const ticks = ticksUpTo(Math.max(...series.flatMap(({ values }) => values.map((value) => value ?? 0))));
  const floor = HEIGHT - MARGIN.bottom;
  const band = Math.max(width - MARGIN.left, 1) / dates.length;
  const scale: Scale = {
    band,
    x: (index) => MARGIN.left + band * (index + 0.5),
    y: (value) => floor - (value / Math.max(...ticks)) * (floor - MARGIN.top),
  };
  const labelEvery = Math.ceil(DATE_LABEL_WIDTH / band);
  const Mark = mark === "bars" ? Bars : Line;

  const moveTo = (index: number): void => choose(Math.max(0, Math.min(index, last)));
  const point = ({ clientX, currentTarget }: PointerEvent): void =>
    moveTo(Math.floor((clientX - currentTarget.getBoundingClientRect().left - MARGIN.left) / band));
  function step(event: KeyboardEvent): void {
    const next = { ArrowLeft: day - 1, ArrowDown: day - 1, ArrowRight: day + 1, ArrowUp: day + 1, Home: 0, End: last }[
      event.key
    ];
    if (next === undefined) return;
    event.preventDefault();
    moveTo(next);
  }

  return (
    <div
      ref={ref}
      className="day-chart"
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={last}
      aria-valuenow={day}
      aria-valuetext={[date, ...series.map(({ name, values }) => `${name} ${format(values[day] ?? null)}`)].join(", ")}
      onPointerDown={point}
      onPointerMove={point}
      onPointerLeave={({ pointerType }) => pointerType === "mouse" && choose(undefined)}
      onKeyDown={step}
      onFocus={() => choose((index) => index ?? last)}
      onBlur={() => choose(undefined)}
    >
      <svg aria-hidden="true" style={{ width: "100%", height: HEIGHT }}>
        {ticks.map((tick) => (
          <g key={tick} transform={`translate(0 ${Math.round(scale.y(tick)) + 0.5})`}>
            <line className="chart-grid" x1={MARGIN.left} x2={width} />
            <text x={MARGIN.left - 8} dy="0.35em" textAnchor="end">
              {tick === 0 ? 0 : format(tick)}
            </text>
          </g>
        ))}
        {dates.map(
          (each, index) =>
            index % labelEvery === 0 &&
            scale.x(index) < width - DATE_LABEL_WIDTH / 4 && (
              <text key={each} x={scale.x(index)} y={HEIGHT - 6} textAnchor="middle">
                {formatShortDate(each)}
              </text>
            ),
        )}
        {chosen !== undefined && (
          <rect
            className="chart-cursor"
            x={scale.x(day) - band / 2}
            y={MARGIN.top}
            width={band}
            height={floor - MARGIN.top}
          />
        )}
        {series.map((each) => (
          <Mark key={each.name} series={each} scale={scale} />
        ))}
      </svg>
      {chosen !== undefined && (
        <div className="chart-readout" style={{ width: READOUT_WIDTH, left: readoutLeft(scale.x(day), width) }}>
          <div className="muted">{date}</div>
          {series.map((each) => (
            <div key={each.name}>
              <SeriesName {...each} />
              <b>{format(each.values[day] ?? null)}</b>
            </div>
          ))}
        </div>
      )}
    </div>
  );
}

/** Beside the day, on the side with more room, and never off the chart. */
function readoutLeft(x: number, width: number): number {
  const beside = x < width / 2 ? x + 14 : x - 14 - READOUT_WIDTH;
  return Math.max(0, Math.min(beside, width - READOUT_WIDTH));
}

export function SeriesName({ name, look }: Series): ReactNode {
  return (
    <span className="chart-key" data-look={look}>
      {name}
    </span>
  );
}

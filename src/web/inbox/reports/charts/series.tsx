import type { ReactNode } from "react";

const WIDEST_BAR = 40;
/** With less room than this for each day, dots would hide their line. */
const BAND_FOR_DOTS = 24;

export interface Series {
  name: string;
  look: "main" | "second";
  /** One a day; null where there was nothing to measure. */
  values: (number | null)[];
}

export interface Scale {
  /** The width of a day. */
  band: number;
  x: (day: number) => number;
  y: (value: number) => number;
}

interface MarkProps {
  series: Series;
  scale: Scale;
}

export function Bars({ series: { values, look }, scale: { band, x, y } }: MarkProps): ReactNode {
  const width = Math.min(band * 0.72, WIDEST_BAR);
  const bars = values.map((value, day) => {
    if (!value) return "";
    const height = Math.max(y(0) - y(value), 1);
    const r = Math.min(3, width / 2, height);
    return `M${x(day) - width / 2} ${y(0)}v${r - height}q0 ${-r} ${r} ${-r}h${width - 2 * r}q${r} 0 ${r} ${r}V${y(0)}z`;
  });
  return <path className="chart-bars" data-look={look} d={bars.join("")} />;
}

/** Breaks at a day with no figure, instead of inventing one. */
export function Line({ series: { values, look }, scale: { band, x, y } }: MarkProps): ReactNode {
  const has = (day: number): boolean => typeof values[day] === "number";
  const points = values.flatMap((value, day) => (value === null ? [] : [{ day, at: `${x(day)} ${y(value)}` }]));
  const dotted = points.filter(({ day }) => band >= BAND_FOR_DOTS || !(has(day - 1) || has(day + 1)));
  return (
    <g data-look={look}>
      <path className="chart-line" d={points.map(({ day, at }) => `${has(day - 1) ? "L" : "M"}${at}`).join("")} />
      <path className="chart-dots" d={dotted.map(({ at }) => `M${at}h0`).join("")} />
    </g>
  );
}

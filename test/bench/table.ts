import { type Figures, medians, percentile } from "./measure";

export type Row = (string | number)[];

export function row(figure: string, measured: number, against: number): Row {
  return [figure, measured, against, measured / against];
}

/** One row for each figure: both medians, then the median and the range of the rounds' own ratios. */
export function comparedRows(measured: Figures[], against: Figures[]): Row[] {
  return Object.keys(measured[0]).map((figure) => {
    const ratios = measured.map((round, index) => round[figure] / against[index][figure]);
    const range = [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2)).join("–");
    return [figure, medians(measured)[figure], medians(against)[figure], percentile(ratios, 0.5), range];
  });
}

export function printRows(scenario: string, rows: Row[]): void {
  for (const [index, [figure, ...cells]] of rows.entries()) {
    const shown = cells.map((cell) =>
      (typeof cell === "string" ? cell : cell.toFixed(cell >= 100 ? 0 : 2)).padStart(10),
    );
    console.log((index === 0 ? scenario : "").padEnd(18), String(figure).padEnd(18), ...shown);
  }
}

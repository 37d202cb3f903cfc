export type Row = (string | number)[];

export function row(figure: string, measured: number, against: number): Row {
  return [figure, measured, against, measured / against];
}

export function printRows(scenario: string, rows: Row[]): void {
  for (const [index, [figure, ...cells]] of rows.entries()) {
    const shown = cells.map((cell) =>
      (typeof cell === "string" ? cell : cell.toFixed(cell >= 100 ? 0 : 2)).padStart(10),
    );
    console.log((index === 0 ? scenario : "").padEnd(18), String(figure).padEnd(18), ...shown);
  }
}

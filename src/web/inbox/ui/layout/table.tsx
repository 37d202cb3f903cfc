import type { ReactNode } from "react";
import "./table.css";

export interface Column<Item> {
  header: string;
  cell: (item: Item) => ReactNode;
  numeric?: boolean;
}

interface TableProps<Item> {
  label: string;
  columns: Column<Item>[];
  rows: readonly Item[];
  rowKey: (item: Item) => string;
}

export function Table<Item>({ label, columns, rows, rowKey }: TableProps<Item>): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table must scroll by keyboard
    <section className="table" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map(({ header, numeric }) => (
              <th key={header} scope="col" data-numeric={numeric || undefined}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((item) => (
            <tr key={rowKey(item)}>
              {columns.map(({ header, numeric, cell }) => (
                <td key={header} data-numeric={numeric || undefined}>
                  {cell(item)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

import { type RefObject, useLayoutEffect, useRef } from "react";

const CANDIDATES = 10;

/** While the list is scrolled, rows that come and go above the view do not move what is in it. */
export function useSteadyRows(
  scroller: RefObject<HTMLElement | null>,
  rows: readonly object[],
  rowHeight: number,
): void {
  const previous = useRef(rows);
  useLayoutEffect(() => {
    const [view, before] = [scroller.current, previous.current];
    previous.current = rows;
    if (!view || view.scrollTop === 0) return;
    const first = Math.floor(view.scrollTop / rowHeight);
    // A row that changed is a new object, and may have gone to the top: follow one that did not.
    const steady = before.slice(first, first + CANDIDATES).find((row) => rows.includes(row));
    const shift = steady ? rows.indexOf(steady) - before.indexOf(steady) : 0;
    if (shift !== 0) view.scrollTop += shift * rowHeight;
  }, [scroller, rows, rowHeight]);
}

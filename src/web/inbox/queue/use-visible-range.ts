import { type RefObject, useLayoutEffect, useState } from "react";

const SPARE_ROWS = 6;

/** Which rows of a list with one row height are in view, or nearly. */
export function useVisibleRange(
  scroller: RefObject<HTMLElement | null>,
  rowHeight: number,
): { first: number; end: number } {
  const [first, setFirst] = useState(0);
  const [count, setCount] = useState(0);

  useLayoutEffect(() => {
    const view = scroller.current;
    if (!view) return;
    const measure = (): void => {
      setFirst(Math.max(0, Math.floor(view.scrollTop / rowHeight) - SPARE_ROWS));
      setCount(Math.ceil(view.clientHeight / rowHeight) + 2 * SPARE_ROWS);
    };
    const sizes = new ResizeObserver(measure);
    sizes.observe(view);
    view.addEventListener("scroll", measure, { passive: true });
    measure();
    return () => {
      sizes.disconnect();
      view.removeEventListener("scroll", measure);
    };
  }, [scroller, rowHeight]);
  return { first, end: first + count };
}

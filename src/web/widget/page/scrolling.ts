/** Keeps the chat scrolling on pages that take over the wheel or touch, as smooth-scrolling libraries do. */
export function keepScrolling(host: HTMLElement, signal: AbortSignal): void {
  let lastY = 0;
  const claim = (event: WheelEvent | TouchEvent): void => {
    const path = event.composedPath() as Element[];
    if (!path.includes(host)) return;
    event.stopImmediatePropagation();
    const y = "touches" in event ? (event.touches[0]?.clientY ?? lastY) : lastY;
    const distance = "deltaY" in event ? event.deltaY : lastY - y;
    lastY = y;
    // Only a listener that captures on the window can have come first.
    if (!event.defaultPrevented || event.type === "touchstart") return;
    path.find((node) => node.matches?.(".timeline, textarea"))?.scrollBy(0, distance);
  };
  for (const type of ["wheel", "touchstart", "touchmove"] as const) {
    addEventListener(type, claim, { capture: true, passive: true, signal });
  }
}

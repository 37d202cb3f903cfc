/** The same as in `frame.css`. */
const FULL_SCREEN = "(max-width: 520px), (max-height: 480px)";

export function isFullScreen(): boolean {
  return matchMedia(FULL_SCREEN).matches;
}

/** A phone's keyboard covers the page without resizing it, so the panel follows the part that is left. */
export function followViewport(root: HTMLElement, signal: AbortSignal): void {
  const viewport = window.visualViewport;
  if (!viewport) return;
  const fit = (): void => {
    // Someone who pinches to zoom wants the chat magnified, not refitted.
    const isZoomed = viewport.scale > 1.01;
    root.style.setProperty("--height", isZoomed ? "100%" : `${viewport.height}px`);
    root.style.setProperty("--top", isZoomed ? "0" : `${viewport.offsetTop}px`);
  };
  viewport.addEventListener("resize", fit, { signal });
  viewport.addEventListener("scroll", fit, { signal });
}

/** While the panel covers the page, Tab goes round inside it. */
export function trapTab(panel: HTMLElement, event: KeyboardEvent): void {
  const controls = panel.querySelectorAll<HTMLElement>("button:enabled, textarea, input:enabled, a[href]");
  const stops = [...controls].filter((control) => control.offsetParent);
  const [edge, other] = event.shiftKey ? [stops[0], stops.at(-1)] : [stops.at(-1), stops[0]];
  if (event.target !== edge && !(event.shiftKey && event.target === panel)) return;
  event.preventDefault();
  other?.focus();
}

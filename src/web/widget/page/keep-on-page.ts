/**
 * Puts the widget beside `<body>`, where it survives the body being replaced and is out of reach of its transforms,
 * and puts it back if a framework clears that too.
 */
export function keepOnPage(host: HTMLElement, signal: AbortSignal): void {
  const observer = new MutationObserver(attach);
  function attach(): void {
    const page = document.documentElement;
    if (!page || host.isConnected) return;
    // A page restored from a snapshot has a lifeless copy.
    for (const other of document.querySelectorAll(host.localName)) if (!other.shadowRoot) other.remove();
    page.append(host);
    observer.observe(page, { childList: true });
  }
  attach();
  observer.observe(document, { childList: true });
  signal.addEventListener("abort", () => {
    observer.disconnect();
    host.remove();
  });
}

import type { Store } from "../chat/state";
import { carryOver } from "../view/carry-over";

const MODAL = "dialog:modal, [aria-modal=true]";
/** Nothing announces that a modal has come or gone, and watching the whole page would cost more than asking. */
const CHECK_MS = 200;

/**
 * Keeps an open chat usable while the page shows a modal. Everything outside a modal is inert or has its focus taken
 * back, so the chat moves inside it, and is drawn in the top layer where the modal cannot clip it.
 */
export function stayAboveModals(host: HTMLElement, store: Store, signal: AbortSignal): void {
  const root = host.shadowRoot?.firstElementChild as HTMLElement;
  let modal: Element | undefined;
  let timer: ReturnType<typeof setInterval> | undefined;

  const isShown = (element: Element): boolean =>
    element.matches(MODAL) && element.checkVisibility({ visibilityProperty: true }) && !element.closest("[inert]");

  function place(): void {
    const { open } = store.state;
    if (open) for (const name of ["inert", "aria-hidden"]) host.removeAttribute(name);
    const candidates = open ? [...aroundFocus(host), modal, ...[...document.querySelectorAll(":modal")].reverse()] : [];
    modal = candidates.find((element) => element && isShown(element));
    // A web component draws only those children that it has a slot for.
    const parent = modal?.shadowRoot?.querySelector(MODAL) ?? modal ?? document.documentElement;
    if (host.parentNode === parent) return;
    const restore = carryOver(host);
    parent.append(host);
    root.popover = modal ? "manual" : null;
    if (modal) root.showPopover();
    restore(host);
  }

  function follow(): void {
    clearInterval(timer);
    if (store.state.open) timer = setInterval(place, CHECK_MS);
    place();
  }

  // A focus trap that marks no modal listens on the document, and so after this.
  const hideFromTraps = (event: FocusEvent): void => {
    if (event.target === host || event.relatedTarget === host) event.stopImmediatePropagation();
  };
  for (const type of ["focusin", "focusout", "focus"] as const) {
    addEventListener(type, hideFromTraps, { capture: true, signal });
  }
  store.subscribe(({ open }, before) => open === before.open || follow(), signal);
  signal.addEventListener("abort", () => clearInterval(timer));
  follow();
}

/** The focused element and all that it is drawn in, through shadow roots. Nothing while the chat has the focus. */
function aroundFocus(host: HTMLElement): Element[] {
  let node = document.activeElement;
  while (node !== host && node?.shadowRoot?.activeElement) node = node.shadowRoot.activeElement;
  const path: Element[] = [];
  while (node && node !== host) {
    path.push(node);
    node = node.assignedSlot ?? node.parentElement ?? (node.parentNode as ShadowRoot).host;
  }
  return path;
}

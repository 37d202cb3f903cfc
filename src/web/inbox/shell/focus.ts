const CONTROLS = "[type=checkbox], [type=radio], [type=button], [type=submit], [type=file], [type=color]";

/** Whether keys pressed there are text. */
export function isField(target: EventTarget | null): target is HTMLElement {
  if (!(target instanceof HTMLElement)) return false;
  return target.isContentEditable || target.matches(`input:not(${CONTROLS}), textarea, select`);
}

export function hasDialog(): boolean {
  return document.querySelector("dialog[open]") !== null;
}

export function openPopover(): HTMLElement | null {
  return document.querySelector("[popover=auto]:popover-open");
}

export function hasOverlay(): boolean {
  return hasDialog() || openPopover() !== null;
}

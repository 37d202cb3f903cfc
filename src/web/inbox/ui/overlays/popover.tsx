import { autoUpdate, computePosition, flip, offset, type Placement, shift, size } from "@floating-ui/dom";
import { type KeyboardEvent, type ReactNode, useId, useLayoutEffect, useRef, useState } from "react";
import "./popover.css";

export interface TriggerProps {
  id: string;
  popoverTarget: string;
  "aria-haspopup": "menu" | "dialog";
  "aria-expanded": boolean;
}

export interface PopoverProps {
  /** Spread the props on a button. */
  trigger: (props: TriggerProps) => ReactNode;
  placement?: Placement;
  role?: "menu" | "dialog";
  onKeyDown?: (event: KeyboardEvent<HTMLElement>) => void;
  children: ReactNode | ((close: () => void) => ReactNode);
}

/** A panel beside its button. The browser closes it on Escape or a click elsewhere, and gives the focus back. */
export function Popover(props: PopoverProps): ReactNode {
  const { trigger, placement = "bottom-end", role = "dialog", onKeyDown, children } = props;
  const id = useId();
  const triggerId = `${id}-trigger`;
  const ref = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);

  useLayoutEffect(() => {
    const [anchor, panel] = [document.getElementById(triggerId), ref.current];
    if (!open || !anchor || !panel) return;
    panel.querySelector<HTMLElement>(":is(input, select, textarea, button):enabled, a")?.focus({ preventScroll: true });
    return keepBeside(anchor, panel, placement);
  }, [open, triggerId, placement]);

  const close = (): void => ref.current?.hidePopover();
  const semantics = { role, "aria-labelledby": triggerId, onKeyDown };
  return (
    <>
      {trigger({ id: triggerId, popoverTarget: id, "aria-haspopup": role, "aria-expanded": open })}
      <div
        ref={ref}
        id={id}
        popover="auto"
        className="popover"
        onToggle={(event) => event.target === ref.current && setOpen(event.newState === "open")}
        {...semantics}
      >
        {open && (typeof children === "function" ? children(close) : children)}
      </div>
    </>
  );
}

/** Holds a fixed panel next to `anchor` and inside the window, until the returned function is called. */
export function keepBeside(anchor: Element, panel: HTMLElement, placement: Placement): () => void {
  const padding = 8;
  const fit = size({
    padding,
    apply: ({ availableHeight }) => panel.style.setProperty("--available-height", `${availableHeight}px`),
  });
  const middleware = [offset(6), flip({ padding }), shift({ padding }), fit];
  return autoUpdate(anchor, panel, async () => {
    const { x, y } = await computePosition(anchor, panel, { placement, strategy: "fixed", middleware });
    Object.assign(panel.style, { left: `${x}px`, top: `${y}px` });
  });
}

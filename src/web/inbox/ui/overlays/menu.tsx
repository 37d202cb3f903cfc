import { Check, type LucideIcon } from "lucide-react";
import type { KeyboardEvent, ReactNode } from "react";
import { Kbd } from "../text/kbd";
import { Popover, type PopoverProps } from "./popover";
import "./menu.css";

export function Menu(props: Pick<PopoverProps, "trigger" | "placement" | "children">): ReactNode {
  return <Popover role="menu" onKeyDown={moveFocus} {...props} />;
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  if (event.key === "Tab") event.currentTarget.hidePopover();
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>(".menu-item:enabled")];
  const current = items.indexOf(event.target as HTMLElement);
  const next = { ArrowDown: (current + 1) % items.length, ArrowUp: current - 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  items.at(next)?.focus();
}

interface MenuItemProps {
  onSelect: () => void;
  icon?: LucideIcon;
  /** Makes the item a choice, with a tick when true. */
  checked?: boolean;
  /** Leaves the menu open, for choosing several. */
  keepOpen?: boolean;
  shortcut?: string;
  danger?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

export function MenuItem(props: MenuItemProps): ReactNode {
  const { onSelect, icon: Icon, checked, keepOpen, shortcut, danger, disabled, children } = props;
  const choice = { role: keepOpen ? "menuitemcheckbox" : "menuitemradio", "aria-checked": checked };
  return (
    <button
      type="button"
      className="menu-item"
      {...(checked === undefined ? { role: "menuitem" } : choice)}
      data-danger={danger || undefined}
      disabled={disabled}
      onClick={(event) => {
        if (!keepOpen) event.currentTarget.closest<HTMLElement>("[popover]")?.hidePopover();
        onSelect();
      }}
    >
      {Icon && <Icon aria-hidden />}
      <span className="menu-item-label">{children}</span>
      {shortcut && (
        <span aria-hidden>
          <Kbd keys={shortcut} />
        </span>
      )}
      {checked && <Check aria-hidden />}
    </button>
  );
}

export function MenuLabel({ children }: { children: ReactNode }): ReactNode {
  return <div className="menu-label">{children}</div>;
}

export function MenuSeparator(): ReactNode {
  return <hr className="menu-separator" />;
}

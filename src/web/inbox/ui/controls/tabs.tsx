import type { LucideIcon } from "lucide-react";
import type { KeyboardEvent, ReactNode } from "react";
import "./tabs.css";

export interface TabOption<Value extends string> {
  value: Value;
  label: string;
  icon?: LucideIcon;
  count?: number;
}

interface TabsProps<Value extends string> {
  label: string;
  options: readonly TabOption<Value>[];
  value: Value;
  onChange: (value: Value) => void;
  variant?: "segmented" | "underline";
  /** Shares the whole width among the tabs. */
  fill?: boolean;
}

export function Tabs<Value extends string>(props: TabsProps<Value>): ReactNode {
  const { label, options, value, onChange, variant = "segmented", fill } = props;
  const selected = Math.max(
    options.findIndex((option) => option.value === value),
    0,
  );

  function move(event: KeyboardEvent<HTMLElement>): void {
    const next = { ArrowRight: (selected + 1) % options.length, ArrowLeft: selected - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const tab = [...event.currentTarget.querySelectorAll("button")].at(next);
    tab?.focus();
    tab?.click();
  }

  return (
    <div
      className="tabs"
      role="tablist"
      aria-label={label}
      data-variant={variant}
      data-fill={fill || undefined}
      onKeyDown={move}
    >
      {options.map(({ icon: Icon, ...option }, index) => (
        <button
          key={option.value}
          type="button"
          role="tab"
          aria-selected={option.value === value}
          tabIndex={index === selected ? 0 : -1}
          onClick={() => onChange(option.value)}
        >
          {Icon && <Icon aria-hidden />}
          {option.label}
          {option.count ? <span className="tabs-count"> {option.count > 999 ? "999+" : option.count}</span> : null}
        </button>
      ))}
    </div>
  );
}

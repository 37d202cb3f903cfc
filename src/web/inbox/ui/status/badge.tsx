import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { Tone } from "./tone";
import "./badge.css";

interface BadgeProps {
  tone?: Tone;
  icon?: LucideIcon;
  /** A CSS colour for a leading dot. Any colour will do, since no text sits on it. */
  dot?: string;
  children: ReactNode;
}

export function Badge({ tone = "neutral", icon: Icon, dot, children }: BadgeProps): ReactNode {
  return (
    <span className="badge" data-tone={tone}>
      {dot && <span className="badge-dot" style={{ backgroundColor: dot }} />}
      {Icon && <Icon aria-hidden />}
      <bdi className="truncate">{children}</bdi>
    </span>
  );
}

/** How many things wait for attention. Shows nothing for zero. */
export function Count({ value, label = "unread" }: { value: number; label?: string }): ReactNode {
  if (value <= 0) return null;
  return (
    <span className="count">
      {value > 99 ? "99+" : value}
      <span className="visually-hidden"> {label}</span>
    </span>
  );
}

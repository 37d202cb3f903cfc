import { CircleAlert, CircleCheck, Info, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { Tone } from "./tone";
import "./notice.css";

const icons: Partial<Record<Tone, LucideIcon>> = { danger: CircleAlert, accent: CircleAlert, success: CircleCheck };

interface NoticeProps {
  tone?: Tone;
  icon?: LucideIcon;
  action?: ReactNode;
  /** Spans the top of a pane, without rounded corners. */
  banner?: boolean;
  children: ReactNode;
}

export function Notice({ tone = "info", icon, action, banner, children }: NoticeProps): ReactNode {
  const Icon = icon ?? icons[tone] ?? Info;
  return (
    <div
      className="notice"
      data-tone={tone}
      data-banner={banner || undefined}
      role={tone === "danger" ? "alert" : "status"}
    >
      <Icon aria-hidden />
      <div>{children}</div>
      {action}
    </div>
  );
}

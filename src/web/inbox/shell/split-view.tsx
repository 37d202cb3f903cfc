import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { t } from "../i18n";
import "./split-view.css";

interface SplitViewProps {
  list: ReactNode;
  /** Whether something is chosen. A phone then shows `children` in place of the list. */
  showDetail: boolean;
  narrow?: boolean;
  /** On a phone, the detail also hides the navigation bar. */
  fullScreen?: boolean;
  children: ReactNode;
}

/** A list beside what is chosen in it. */
export function SplitView({ list, showDetail, narrow, fullScreen, children }: SplitViewProps): ReactNode {
  return (
    <div
      className="split-view"
      data-showing={showDetail ? "detail" : "list"}
      data-narrow={narrow || undefined}
      data-full-screen={(fullScreen && showDetail) || undefined}
    >
      <div className="split-list">{list}</div>
      <div className="split-detail">{children}</div>
    </div>
  );
}

interface PaneHeaderProps {
  title: ReactNode;
  subtitle?: ReactNode;
  leading?: ReactNode;
  /** Where the back arrow leads on a phone. */
  back?: string;
  level?: 1 | 2;
  /** Buttons at the header's end. */
  children?: ReactNode;
}

export function PaneHeader({ title, subtitle, leading, back, level = 2, children }: PaneHeaderProps): ReactNode {
  const Heading = level === 1 ? "h1" : "h2";
  return (
    <header className="pane-header">
      {back && (
        <Link href={back} className="pane-back" aria-label={t("Back")}>
          <ArrowLeft aria-hidden />
        </Link>
      )}
      {leading}
      <div className="pane-title">
        <Heading className="truncate">
          <bdi>{title}</bdi>
        </Heading>
        {subtitle && <div className="truncate">{subtitle}</div>}
      </div>
      {children}
    </header>
  );
}

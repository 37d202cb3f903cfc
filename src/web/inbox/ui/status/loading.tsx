import type { ReactNode } from "react";
import { t } from "../../i18n";
import "./loading.css";

export function Spinner({ label = t("Loading"), decorative }: { label?: string; decorative?: boolean }): ReactNode {
  return decorative ? (
    <span className="spinner" aria-hidden />
  ) : (
    <span className="spinner" role="status" aria-label={label} />
  );
}

/** Fills a pane while its content loads. It fades in late, so that a quick load shows nothing. */
export function Loading({ label }: { label?: string }): ReactNode {
  return (
    <div className="loading">
      <Spinner label={label} />
    </div>
  );
}

export function Skeleton({ rows = 3, avatar }: { rows?: number; avatar?: boolean }): ReactNode {
  return (
    <div className="skeleton" role="status" aria-label={t("Loading")}>
      {Array.from({ length: rows }, (_, row) => row).map((row) => (
        <div key={row} className="skeleton-row">
          {avatar && <span className="skeleton-avatar" />}
          <span className="skeleton-lines" />
        </div>
      ))}
    </div>
  );
}

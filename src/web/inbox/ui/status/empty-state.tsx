import { type LucideIcon, RotateCw, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "../../i18n";
import { Button } from "../controls/button";
import { errorMessage } from "../forms/use-action";
import { Loading } from "./loading";
import "./empty-state.css";

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  action?: ReactNode;
  failed?: boolean;
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, action, failed, children }: EmptyStateProps): ReactNode {
  return (
    <div className="empty-state" data-tone={failed ? "danger" : "accent"} role={failed ? "alert" : undefined}>
      <span className="empty-state-icon">
        <Icon aria-hidden />
      </span>
      <h2>{title}</h2>
      {children && <div className="empty-state-text">{children}</div>}
      {action && <div className="empty-state-action cluster">{action}</div>}
    </div>
  );
}

interface ErrorStateProps {
  error: unknown;
  title?: string;
  onRetry?: () => void;
}

export function ErrorState({ error, title = t("This could not be loaded"), onRetry }: ErrorStateProps): ReactNode {
  const retry = onRetry && (
    <Button icon={RotateCw} onClick={() => onRetry()}>
      {t("Try again")}
    </Button>
  );
  return (
    <EmptyState icon={TriangleAlert} title={title} action={retry} failed>
      {errorMessage(error)}
    </EmptyState>
  );
}

interface LoadedProps<Data> {
  query: { data: Data | undefined; error: unknown; refetch: () => unknown };
  fallback?: ReactNode;
  children: (data: Data) => ReactNode;
}

/** Draws a query's data once there is some, and until then its loading or error state. */
export function Loaded<Data>({ query, fallback = <Loading />, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <ErrorState error={query.error} onRetry={query.refetch} /> : fallback;
}

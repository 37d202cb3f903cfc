import { Component, type ReactNode } from "react";
import { t } from "../i18n";
import { ErrorState, toastError } from "../ui";

const NOT_LOADED = t("The connection was lost, or Porch has been upgraded since this tab was opened.");

interface Props {
  /** The children get another try when this changes. */
  resetKey?: string;
  children: ReactNode;
}

interface State {
  failure?: { error: unknown };
}

export class ErrorBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { failure: { error } };
  }

  override componentDidCatch(error: unknown): void {
    if (!isMissingView(error)) reportError(error);
  }

  override componentDidUpdate(earlier: Props, earlierState: State): void {
    if (earlierState.failure && earlier.resetKey !== this.props.resetKey) this.setState({ failure: undefined });
  }

  override render(): ReactNode {
    if (!this.state.failure) return this.props.children;
    const { error } = this.state.failure;
    if (isMissingView(error)) return <ErrorState error={NOT_LOADED} onRetry={reload} />;
    return <ErrorState title={t("Something went wrong")} error={error} onRetry={reload} />;
  }
}

/** A view's code is fetched when it is first opened. Browsers tell of a failure only in words, each in its own. */
function isMissingView(error: unknown): boolean {
  return error instanceof TypeError && /dynamically imported module|module script/i.test(error.message);
}

/** Without the server, a reload would swap the whole inbox for the browser's error page. */
async function reload(): Promise<void> {
  const answer = await fetch(location.href, { cache: "no-store", headers: { Accept: "text/html" } }).catch(
    () => undefined,
  );
  if (answer?.ok) location.reload();
  else toastError(t("The server cannot be reached yet."));
}

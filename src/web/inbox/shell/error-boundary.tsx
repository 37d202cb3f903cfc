import { Component, type ReactNode } from "react";
import { ErrorState } from "../ui";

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
    reportError(error);
  }

  override componentDidUpdate(earlier: Props, earlierState: State): void {
    if (earlierState.failure && earlier.resetKey !== this.props.resetKey) this.setState({ failure: undefined });
  }

  override render(): ReactNode {
    if (!this.state.failure) return this.props.children;
    // A reload also mends the likeliest cause: an upgrade has replaced the file of a view that was not loaded yet.
    return (
      <ErrorState title="Something went wrong" error={this.state.failure.error} onRetry={() => location.reload()} />
    );
  }
}

import { useRef, useState } from "react";
import { t } from "../../i18n";

export interface Action<Args extends unknown[]> {
  /** Resolves to whether it succeeded, and does nothing while an earlier run is pending. */
  run: (...args: Args) => Promise<boolean>;
  pending: boolean;
  error: string | undefined;
}

export function errorMessage(error: unknown): string {
  if (typeof error === "string") return error;
  return (error instanceof Error && error.message) || t("Something went wrong. Please try again.");
}

/** Tracks whether something asynchronous is under way and, if it failed, why. */
export function useAction<Args extends unknown[]>(perform: (...args: Args) => unknown): Action<Args> {
  const [state, setState] = useState<{ pending: boolean; error?: string }>({ pending: false });
  const running = useRef(false);

  async function run(...args: Args): Promise<boolean> {
    if (running.current) return false;
    running.current = true;
    setState({ pending: true });
    try {
      await perform(...args);
      setState({ pending: false });
      return true;
    } catch (error) {
      setState({ pending: false, error: errorMessage(error) });
      return false;
    } finally {
      running.current = false;
    }
  }

  return { run, pending: state.pending, error: state.error };
}

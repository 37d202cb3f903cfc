import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Router } from "wouter";
import { Toasts } from "../ui";
import { basePath } from "./base-path";
import { ErrorBoundary } from "./error-boundary";

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { retry: (failures, error) => failures < 2 && !isRefusal(error) },
    // Fail at once when offline, so that a form says why and does not hang.
    mutations: { networkMode: "always" },
  },
});

/** A 4xx answer stays the same however often it is asked for. */
function isRefusal(error: Error): boolean {
  return "status" in error && typeof error.status === "number" && error.status >= 400 && error.status < 500;
}

export function Providers({ children }: { children: ReactNode }): ReactNode {
  return (
    <QueryClientProvider client={queryClient}>
      <Router base={basePath}>
        <ErrorBoundary>{children}</ErrorBoundary>
        <Toasts />
      </Router>
    </QueryClientProvider>
  );
}

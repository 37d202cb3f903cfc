import { type ReactNode, useEffect } from "react";
import { type AroundNavHandler, Router, useLocation } from "wouter";
import { hasUnsavedChanges, mayLeave } from "../ui";

let shownUrl: URL | undefined;

// Added as the page loads, so that it runs before the router's listener and can keep the event from it.
addEventListener("popstate", (event) => {
  if (!shownUrl || shownUrl.pathname === location.pathname || mayLeave()) return;
  event.stopImmediatePropagation();
  history.pushState(null, "", shownUrl);
});

addEventListener("beforeunload", (event) => {
  if (shownUrl && hasUnsavedChanges()) event.preventDefault();
});

/** A navigation that replaces the address is a redirect, which leaves nothing to stay on. */
const askFirst: AroundNavHandler = (navigate, to, options) => {
  const staysHere = new URL(to, location.href).pathname === location.pathname;
  if (options?.replace || staysHere || mayLeave()) navigate(to, options);
};

/** Warns before any form inside it loses changes to a link, a shortcut, Back, a reload or the closing of the tab. */
export function UnsavedGuard({ children }: { children: ReactNode }): ReactNode {
  const [path] = useLocation();
  // biome-ignore lint/correctness/useExhaustiveDependencies: the address changes with the path
  useEffect(() => {
    shownUrl = new URL(location.href);
    return () => {
      shownUrl = undefined;
    };
  }, [path]);
  return <Router aroundNav={askFirst}>{children}</Router>;
}

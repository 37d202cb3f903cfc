import { useSyncExternalStore } from "react";

/** Whether somebody is looking at this tab, as far as a browser can tell. */
export function hasAttention(): boolean {
  return !document.hidden && document.hasFocus();
}

export function useAttention(): boolean {
  return useSyncExternalStore(subscribe, hasAttention);
}

function subscribe(listener: () => void): () => void {
  const listening = new AbortController();
  for (const type of ["focus", "blur", "visibilitychange"])
    addEventListener(type, listener, { signal: listening.signal });
  return () => listening.abort();
}

import { useSyncExternalStore } from "react";

const wide = matchMedia("(min-width: 1200px)");

function subscribe(listener: () => void): () => void {
  wide.addEventListener("change", listener);
  return () => wide.removeEventListener("change", listener);
}

/** Whether the details fit beside the queue and the conversation. */
export function usePanelFits(): boolean {
  return useSyncExternalStore(subscribe, () => wide.matches);
}

import { type RefObject, useEffect, useEffectEvent } from "react";

/** Takes files dropped anywhere on the pane that holds `box`. The browser would otherwise leave the inbox to show them. */
export function useDropAround(box: RefObject<HTMLElement | null>, onFiles: (files: File[]) => void): void {
  const take = useEffectEvent(onFiles);
  useEffect(() => {
    const listening = new AbortController();
    function handle(event: DragEvent): void {
      // A composer takes what is dropped on itself.
      if (!event.dataTransfer?.types.includes("Files") || (event.target as Element).closest(".composer")) return;
      event.preventDefault();
      if (event.type === "drop") take([...event.dataTransfer.files]);
    }
    for (const type of ["dragover", "drop"] as const) {
      box.current?.parentElement?.addEventListener(type, handle, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [box]);
}

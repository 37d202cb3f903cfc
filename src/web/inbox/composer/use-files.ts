import { DROP_COMMAND, PASTE_COMMAND } from "lexical";
import { type DOMAttributes, useState } from "react";
import { useCommand } from "./use-command";

/** Takes files that are pasted into the editor or dropped on the element that gets `dropTarget`. */
export function useFiles(onFiles: ((files: File[]) => void) | undefined): {
  dragging: boolean;
  dropTarget: DOMAttributes<HTMLElement>;
} {
  const [dragging, setDragging] = useState(false);

  useCommand(PASTE_COMMAND, (event) => {
    const data = event instanceof ClipboardEvent ? event.clipboardData : null;
    if (!onFiles || !data?.files.length) return false;
    // Word and Excel add a picture of the copied text.
    if (data.types.includes("text/html") && data.getData("text/plain").trim()) return false;
    event.preventDefault();
    onFiles([...data.files]);
    return true;
  });
  useCommand(DROP_COMMAND, (event) => Boolean(event.dataTransfer?.files.length));

  return {
    dragging,
    dropTarget: {
      onDragOver(event) {
        if (!onFiles || !event.dataTransfer.types.includes("Files")) return;
        event.preventDefault();
        setDragging(true);
      },
      onDragLeave: () => setDragging(false),
      onDrop(event) {
        setDragging(false);
        if (event.dataTransfer.files.length === 0) return;
        // The browser would leave the inbox to show the file.
        event.preventDefault();
        onFiles?.([...event.dataTransfer.files]);
      },
    },
  };
}

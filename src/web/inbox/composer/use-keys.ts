import { $isCodeNode } from "@lexical/code";
import { $isListNode } from "@lexical/list";
import { KEY_DOWN_COMMAND } from "lexical";
import { $currentBlock, $isolateLines, $lineStartsWith } from "./lines";
import { useCommand } from "./use-command";

/** Safari ends the composition before it reports the Enter that confirmed it; only the key code gives that away. */
export function belongsToIme(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}

export function useKeys({
  send,
  cancel,
  enterSends = true,
}: {
  send?: () => void;
  cancel?: () => void;
  enterSends?: boolean;
}): void {
  useCommand(KEY_DOWN_COMMAND, (event) => {
    if (belongsToIme(event)) return event.key === "Enter" || event.key === "Escape";
    if (event.key === "Enter" && $lineStartsWith(/^```\w*$/)) {
      $isolateLines();
      return false;
    }
    const action = event.key === "Escape" ? cancel : event.key === "Enter" && $asksToSend(event, enterSends) && send;
    if (!action) return false;
    event.preventDefault();
    // A key that is still held was meant for what came before: a canned reply, or the assistant's button.
    if (event.repeat) return true;
    // Once this update is over, so that the action reads and changes a settled editor.
    queueMicrotask(action);
    return true;
  });
}

function $asksToSend(event: KeyboardEvent, enterSends: boolean): boolean {
  if (event.ctrlKey || event.metaKey) return true;
  // A phone's keyboard has no Shift+Enter, so there the button sends.
  if (!enterSends || event.shiftKey || event.altKey || matchMedia("(pointer: coarse)").matches) return false;
  const block = $currentBlock();
  return !$isListNode(block) && !$isCodeNode(block);
}

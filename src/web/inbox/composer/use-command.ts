import { useLexicalComposerContext } from "@lexical/react/LexicalComposerContext";
import { COMMAND_PRIORITY_HIGH, type CommandListenerPriority, type LexicalCommand } from "lexical";
import { useEffect, useEffectEvent } from "react";

/** Handles an editor command with the component's latest props. Returning true stops later handlers. */
export function useCommand<Payload>(
  command: LexicalCommand<Payload>,
  handler: (payload: Payload) => boolean,
  priority: CommandListenerPriority = COMMAND_PRIORITY_HIGH,
): void {
  const [editor] = useLexicalComposerContext();
  const handle = useEffectEvent(handler);
  useEffect(() => editor.registerCommand(command, (payload) => handle(payload), priority), [editor, command, priority]);
}

import { Sparkles, Undo2, WandSparkles } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton, Spinner } from "../ui";
import type { ButtonProps } from "../ui/controls/button";
import { useSuggestion } from "./use-suggestion";
import "./assistant-actions.css";

/** The assistant's buttons. They belong in a composer's `actions`, and act on that composer. */
export function AssistantActions({ conversationId }: { conversationId: string }): ReactNode {
  const { ask, pending, cancel, undo, empty } = useSuggestion(conversationId);

  if (pending) {
    return (
      <>
        <span className="assistant-working muted small" role="status">
          <Spinner decorative />
          {pending === "generate-reply" ? "Writing…" : "Improving…"}
        </span>
        <Button size="sm" variant="ghost" onClick={cancel}>
          Cancel
        </Button>
      </>
    );
  }
  const button = (verb: string, noun: string, props: ButtonProps): ReactNode => (
    <Button
      className="assistant-button"
      size="sm"
      variant="ghost"
      aria-label={`${verb} ${noun}`}
      title={`${verb} ${noun} with the assistant`}
      {...props}
    >
      <span className="assistant-verb">
        {verb}
        <span className="assistant-noun"> {noun}</span>
      </span>
    </Button>
  );
  return (
    <>
      {undo && <IconButton size="sm" icon={Undo2} label="Undo" onClick={undo} />}
      {button("Generate", "reply", { icon: Sparkles, onClick: () => ask("generate-reply") })}
      {button("Improve", "message", { icon: WandSparkles, onClick: () => ask("improve-message"), disabled: empty })}
    </>
  );
}

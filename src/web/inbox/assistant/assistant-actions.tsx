import { Sparkles, Undo2, WandSparkles } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, Dialog, IconButton, Spinner } from "../ui";
import type { ButtonProps } from "../ui/controls/button";
import { SetupSteps } from "./setup-steps";
import { useSuggestion } from "./use-suggestion";
import "./assistant-actions.css";

/** The assistant's buttons. They belong in a composer's `actions`, and act on that composer. */
export function AssistantActions({ conversationId }: { conversationId: string }): ReactNode {
  const [showSetup, setShowSetup] = useState(false);
  const { ask, pending, cancel, undo, empty } = useSuggestion(conversationId, () => setShowSetup(true));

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
      {showSetup && (
        <Dialog title="The assistant is not set up" onClose={() => setShowSetup(false)}>
          <SetupSteps />
        </Dialog>
      )}
    </>
  );
}

import { Sparkles, Undo2, WandSparkles } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, Dialog, Spinner } from "../ui";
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
  const button = (label: string, icon: typeof Sparkles, onClick: () => void, disabled = false): ReactNode => (
    <Button className="assistant-button" size="sm" variant="ghost" title={label} {...{ icon, onClick, disabled }}>
      <span className="assistant-button-label">{label}</span>
    </Button>
  );
  return (
    <>
      {undo && button("Undo", Undo2, undo)}
      {button("Generate reply", Sparkles, () => ask("generate-reply"))}
      {button("Improve message", WandSparkles, () => ask("improve-message"), empty)}
      {showSetup && (
        <Dialog title="The assistant is not set up" onClose={() => setShowSetup(false)}>
          <SetupSteps />
        </Dialog>
      )}
    </>
  );
}

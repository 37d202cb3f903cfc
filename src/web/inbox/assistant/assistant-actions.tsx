import { Sparkles, Undo2, WandSparkles } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "../i18n";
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
          {pending === "generate-reply" ? t("Writing…") : t("Improving…")}
        </span>
        <Button size="sm" variant="ghost" onClick={cancel}>
          {t("Cancel")}
        </Button>
      </>
    );
  }
  const button = (label: string, short: string, props: ButtonProps): ReactNode => (
    <Button className="assistant-button" size="sm" variant="ghost" aria-label={label} title={label} {...props}>
      <span className="assistant-long">{label}</span>
      <span className="assistant-short">{short}</span>
    </Button>
  );
  return (
    <>
      {undo && <IconButton size="sm" icon={Undo2} label={t("Undo")} onClick={undo} />}
      {button(t("Generate reply"), t("Generate"), { icon: Sparkles, onClick: () => ask("generate-reply") })}
      {button(t("Improve message"), t("Improve"), {
        icon: WandSparkles,
        onClick: () => ask("improve-message"),
        disabled: empty,
      })}
    </>
  );
}

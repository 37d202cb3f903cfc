import type { KeyboardEvent, ReactNode } from "react";
import { useEffect, useEffectEvent, useState } from "react";
import { t } from "../../i18n";
import { toastError } from "../overlays/toast";
import { errorMessage } from "./use-action";
import "./editable.css";

interface EditableProps {
  label: string;
  value: string | null;
  placeholder?: string;
  multiline?: boolean;
  onSave: (value: string | null) => Promise<unknown>;
}

/** Text that is edited where it stands. Enter or leaving the field saves it, and Escape takes the change back. */
export function Editable({ label, value, placeholder = t("Add…"), multiline, onSave }: EditableProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const [error, setError] = useState<string>();

  async function save(): Promise<void> {
    if (typed === undefined) return;
    try {
      if (typed.trim() !== (value ?? "")) await onSave(typed.trim() || null);
      setTyped((now) => (now === typed ? undefined : now));
      setError(undefined);
    } catch (refusal) {
      setError(errorMessage(refusal));
    }
  }

  // A shortcut can leave for another conversation without the field ever losing the focus.
  const saveOnLeaving = useEffectEvent(() => {
    if (typed !== undefined && typed.trim() !== (value ?? "")) onSave(typed.trim() || null).catch(toastError);
  });
  useEffect(() => () => saveOnLeaving(), []);

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Enter" && !multiline) void save();
    if (event.key !== "Escape" || typed === undefined) return;
    event.preventDefault();
    setTyped(undefined);
    setError(undefined);
  }

  const Control = multiline ? "textarea" : "input";
  return (
    <>
      <Control
        className="editable"
        dir={(typed ?? value) ? "auto" : undefined}
        autoComplete="off"
        aria-label={label}
        aria-invalid={Boolean(error)}
        placeholder={placeholder}
        value={typed ?? value ?? ""}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={save}
        onKeyDown={onKeyDown}
      />
      {error && (
        <span className="editable-error" role="alert">
          {error}
        </span>
      )}
    </>
  );
}

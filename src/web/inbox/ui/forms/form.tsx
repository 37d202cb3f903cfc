import type { ReactNode } from "react";
import { t } from "../../i18n";
import { Button } from "../controls/button";
import { Notice } from "../status/notice";
import type { FormState } from "./use-form";
import "./form.css";

interface FormProps {
  form: Pick<FormState<object>, "submit" | "pending" | "error"> & { unsaved?: boolean };
  submitLabel: string;
  danger?: boolean;
  onCancel?: () => void;
  /** More buttons, put before Cancel. */
  actions?: ReactNode;
  children?: ReactNode;
}

/** Stacks its fields, then shows why the last try failed, then the buttons. */
export function Form({ form, submitLabel, danger, onCancel, actions, children }: FormProps): ReactNode {
  return (
    <form
      className="form stack"
      data-unsaved={form.unsaved || undefined}
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        void form.submit();
      }}
    >
      {children}
      {form.error && <Notice tone="danger">{form.error}</Notice>}
      <div className="form-actions cluster">
        {actions}
        {onCancel && <Button onClick={onCancel}>{t("Cancel")}</Button>}
        <Button type="submit" variant={danger ? "danger" : "primary"} pending={form.pending}>
          {submitLabel}
        </Button>
      </div>
    </form>
  );
}

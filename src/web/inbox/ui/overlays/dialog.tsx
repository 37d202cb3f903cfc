import { X } from "lucide-react";
import { type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { createPortal } from "react-dom";
import { t } from "../../i18n";
import { IconButton } from "../controls/button";
import { Form } from "../forms/form";
import { mayLeave } from "../forms/unsaved";
import { useAction } from "../forms/use-action";
import "./dialog.css";

interface DialogProps {
  title: string;
  description?: ReactNode;
  size?: "sm" | "md" | "lg";
  onClose: () => void;
  children: ReactNode;
}

/** A modal that is open for as long as it is rendered. A click beside it does not close it: a form would be lost. */
export function Dialog({ title, description, size = "md", onClose, children }: DialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();

  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    const find = (selector: string): HTMLElement | null | undefined => dialog?.querySelector<HTMLElement>(selector);
    (find("[data-autofocus]") ?? find(".input:enabled, [contenteditable=true], .form-actions button"))?.focus();
    // Closing it before it leaves the page gives the focus back to where it was.
    return () => dialog?.close();
  }, []);

  function dismiss(): void {
    const dialog = ref.current;
    if (!dialog || mayLeave(dialog)) onClose();
    // Escape has closed it already, and browsers do not always let a page prevent that.
    else if (!dialog.open) dialog.showModal();
  }

  return createPortal(
    <dialog
      ref={ref}
      className="dialog"
      data-size={size}
      aria-labelledby={id}
      // The close event can come a frame or more later, too late for whoever types on at once.
      onCancel={(event) => {
        if (event.target !== ref.current || !event.cancelable) return;
        event.preventDefault();
        dismiss();
      }}
      onClose={(event) => event.target === ref.current && !ref.current.open && dismiss()}
    >
      <header>
        <h2 id={id}>{title}</h2>
        <IconButton icon={X} label={t("Close")} size="sm" onClick={dismiss} />
      </header>
      {description && <div className="dialog-description">{description}</div>}
      <div className="dialog-body stack">{children}</div>
    </dialog>,
    document.body,
  );
}

interface ConfirmProps {
  title: string;
  confirmLabel: string;
  danger?: boolean;
  /** The dialog closes when this succeeds, and shows the error when it throws. */
  onConfirm: () => unknown;
  onClose: () => void;
  children?: ReactNode;
}

export function Confirm({ title, confirmLabel, danger, onConfirm, onClose, children }: ConfirmProps): ReactNode {
  const { run, pending, error } = useAction(async () => {
    await onConfirm();
    onClose();
  });
  return (
    <Dialog title={title} description={children} size="sm" onClose={onClose}>
      <Form form={{ submit: run, pending, error }} submitLabel={confirmLabel} danger={danger} onCancel={onClose} />
    </Dialog>
  );
}

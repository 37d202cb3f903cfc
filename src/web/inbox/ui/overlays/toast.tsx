import { CircleAlert, CircleCheck, X } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { t } from "../../i18n";
import { observable, useObservable } from "../../state/observable";
import { errorMessage } from "../forms/use-action";
import "./toast.css";

interface Toast {
  message: string;
  failed?: boolean;
  action?: { label: string; onClick: () => void };
}

const toasts = observable<Toast[]>([]);

export function toast(message: string, options: Omit<Toast, "message"> = {}): void {
  const added = { message, ...options };
  toasts.set([...toasts.get().filter((shown) => shown.message !== message), added].slice(-3));
  setTimeout(() => dismiss(added), options.failed || options.action ? 9000 : 4000);
}

export function toastError(error: unknown): void {
  toast(errorMessage(error), { failed: true });
}

function dismiss(gone: Toast): void {
  toasts.set(toasts.get().filter((shown) => shown !== gone));
}

export function Toasts(): ReactNode {
  const shown = useObservable(toasts);
  const ref = useRef<HTMLDivElement>(null);

  // Entering the top layer anew puts it above a dialog that has opened since.
  useEffect(() => {
    ref.current?.togglePopover(false);
    if (shown.length > 0) ref.current?.togglePopover(true);
  }, [shown]);

  return (
    <div ref={ref} className="toasts" popover="manual" aria-live="polite">
      {shown.map((item) => (
        <div key={item.message} className="toast" data-failed={item.failed} role={item.failed ? "alert" : "status"}>
          {item.failed ? <CircleAlert aria-hidden /> : <CircleCheck aria-hidden />}
          <span dir="auto">{item.message}</span>
          {item.action && (
            <button
              type="button"
              className="toast-action"
              onClick={() => {
                dismiss(item);
                item.action?.onClick();
              }}
            >
              {item.action.label}
            </button>
          )}
          <button type="button" aria-label={t("Dismiss")} onClick={() => dismiss(item)}>
            <X aria-hidden />
          </button>
        </div>
      ))}
    </div>
  );
}

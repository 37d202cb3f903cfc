import { type ReactNode, useState } from "react";
import { t } from "../i18n";
import { Button, Confirm } from "../ui";

interface ConfirmButtonProps {
  /** The verb on both buttons, such as "Revoke". */
  action: string;
  /** What it acts on, which tells one row's button from the next. */
  subject: string;
  onConfirm: () => unknown;
  /** What will happen. */
  children: ReactNode;
}

/** A button for something that cannot be undone. */
export function ConfirmButton({ action, subject, onConfirm, children }: ConfirmButtonProps): ReactNode {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button size="sm" aria-label={t("{action} {subject}", { action, subject })} onClick={() => setAsking(true)}>
        {action}
      </Button>
      {asking && (
        <Confirm
          title={t("{action} {subject}?", { action, subject })}
          confirmLabel={action}
          danger
          onConfirm={onConfirm}
          onClose={() => setAsking(false)}
        >
          {children}
        </Confirm>
      )}
    </>
  );
}

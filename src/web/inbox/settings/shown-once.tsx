import type { ReactNode } from "react";
import { t, tx } from "../i18n";
import { Button, CodeBlock, Notice } from "../ui";

interface ShownOnceProps {
  label: string;
  value: string;
  onDone: () => void;
  /** More buttons. */
  children?: ReactNode;
}

/** The last step of a dialog that makes a secret, of which the server keeps only a hash. */
export function ShownOnce({ label, value, onDone, children }: ShownOnceProps): ReactNode {
  return (
    <>
      <CodeBlock label={label} value={value} />
      <Notice tone="accent">{tx("Copy the {label} now. Porch cannot show this again.", { label })}</Notice>
      <div className="form-actions cluster">
        {children}
        <Button variant="primary" autoFocus onClick={onDone}>
          {t("Done")}
        </Button>
      </div>
    </>
  );
}

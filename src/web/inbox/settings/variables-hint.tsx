import type { ReactNode } from "react";
import { VARIABLE_NAMES } from "../../../protocol/variables";
import { tx } from "../i18n";

export function VariablesHint(): ReactNode {
  const example = "{{first_name|there}}";
  const names = VARIABLE_NAMES.join(", ");
  return (
    <p className="muted small">
      {tx("{code} becomes the customer's first name, or “there” if it is unknown. The variables are {names}.", {
        code: <code>{example}</code>,
        names,
      })}
    </p>
  );
}

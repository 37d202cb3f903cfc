import type { ReactNode } from "react";
import { VARIABLE_NAMES } from "../../../protocol/variables";

export function VariablesHint(): ReactNode {
  const example = "{{first_name|there}}";
  const names = VARIABLE_NAMES.join(", ");
  return (
    <p className="muted small">
      <code>{example}</code> becomes the customer's first name, or “there” if it is unknown. The variables are {names}.
    </p>
  );
}

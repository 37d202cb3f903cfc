import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "../i18n";
import "./steps.css";

const STEPS = [t("Account"), t("Website"), t("Connect")] as const;

export function Steps({ current }: { current: (typeof STEPS)[number] }): ReactNode {
  const reached = STEPS.indexOf(current);
  return (
    <ol className="setup-steps" aria-label={t("Setup steps")}>
      {STEPS.map((step, index) => (
        <li key={step} aria-current={index === reached ? "step" : undefined} data-done={index < reached || undefined}>
          <span aria-hidden>{index < reached ? <Check /> : index + 1}</span>
          {step}
        </li>
      ))}
    </ol>
  );
}

import { Check, Copy } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { t } from "../../i18n";
import { IconButton } from "./button";
import "./copy.css";

interface CopyProps {
  value: string;
  /** What it is, such as "API key". The button is then named "Copy API key". */
  label: string;
}

export function CopyField(props: CopyProps): ReactNode {
  return <Copyable className="copyable copy-field" {...props} />;
}

export function CodeBlock(props: CopyProps): ReactNode {
  return <Copyable className="copyable" {...props} />;
}

function Copyable({ value, label, className }: CopyProps & { className: string }): ReactNode {
  const ref = useRef<HTMLElement>(null);
  const [copied, setCopied] = useState(false);

  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 2000);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value);
      setCopied(true);
    } catch {
      // A page on plain http has no clipboard API.
      if (ref.current) getSelection()?.selectAllChildren(ref.current);
      setCopied(document.execCommand("copy"));
    }
  }

  return (
    <figure className={className} aria-label={label}>
      <code ref={ref}>{value}</code>
      <IconButton
        icon={copied ? Check : Copy}
        label={copied ? t("Copied") : t("Copy {label}", { label })}
        size="sm"
        onClick={copy}
      />
    </figure>
  );
}

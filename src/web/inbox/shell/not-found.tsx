import { Signpost } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "../i18n";
import { EmptyState, LinkButton } from "../ui";

export function NotFound(): ReactNode {
  return (
    <EmptyState
      icon={Signpost}
      title={t("Nothing here")}
      action={<LinkButton href="/inbox">{t("Go to the inbox")}</LinkButton>}
    >
      {t("The address may be mistyped, or what it led to is gone.")}
    </EmptyState>
  );
}

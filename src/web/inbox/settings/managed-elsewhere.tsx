import { LockKeyhole } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "../i18n";
import { Notice } from "../ui";

/** Why an admin cannot change one of the server's settings. */
export function ManagedElsewhere({ setByFlags }: { setByFlags: boolean }): ReactNode {
  return (
    <Notice icon={LockKeyhole}>
      {setByFlags
        ? t("This is set by flags when Porch starts, and they win over Settings.")
        : t("Only an admin of this server's first organization can change this.")}
    </Notice>
  );
}

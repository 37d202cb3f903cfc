import { CircleDot, Coffee } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "../i18n";
import { MenuItem, MenuLabel, toastError } from "../ui";
import { setAway, useMyStatus } from "./use-presence";

/** For the account menu. */
export function StatusItems(): ReactNode {
  const status = useMyStatus();
  return (
    <>
      <MenuLabel>{t("Status")}</MenuLabel>
      <MenuItem icon={CircleDot} checked={status === "online"} onSelect={() => setAway(false).catch(toastError)}>
        {t("Online")}
      </MenuItem>
      <MenuItem icon={Coffee} checked={status === "away"} onSelect={() => setAway(true).catch(toastError)}>
        {t("Away")}
      </MenuItem>
    </>
  );
}

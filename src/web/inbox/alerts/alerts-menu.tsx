import { useQuery } from "@tanstack/react-query";
import { Bell, BellOff, CircleDot, MessageSquareText, MonitorDot, Smartphone, Volume2 } from "lucide-react";
import type { ReactNode } from "react";
import type { PushSettings } from "../../../protocol/push";
import { api, reread, useMe } from "../api";
import { t } from "../i18n";
import { useObservable } from "../state";
import { IconButton, Menu, MenuItem, MenuLabel, toastError } from "../ui";
import { chime } from "./chime";
import { preferences, setPreference } from "./preferences";
import { isPushOn, setPush } from "./push";

export function AlertsMenu(): ReactNode {
  const { sound, desktop } = useObservable(preferences);
  const isPushed = useObservable(isPushOn);
  const myId = useMe().id;

  function toggleSound(): void {
    void setPreference("sound", !sound);
    if (!sound) chime();
  }

  return (
    <Menu
      trigger={(props) => (
        <IconButton icon={sound || desktop || isPushed ? Bell : BellOff} label={t("Alerts")} {...props} />
      )}
    >
      <MenuLabel>{t("When a conversation needs me")}</MenuLabel>
      <MenuItem icon={Volume2} checked={sound} keepOpen onSelect={toggleSound}>
        {t("Play a sound")}
      </MenuItem>
      <MenuItem
        icon={MonitorDot}
        checked={desktop}
        keepOpen
        onSelect={() => setPreference("desktop", !desktop).catch(toastError)}
      >
        {t("Show a desktop notification")}
      </MenuItem>
      <MenuItem
        icon={Smartphone}
        checked={isPushed}
        keepOpen
        onSelect={() => setPush(!isPushed, myId).catch(toastError)}
      >
        {t("Push to this device, even when closed")}
      </MenuItem>
      {isPushed && <PushChoices />}
    </Menu>
  );
}

function PushChoices(): ReactNode {
  const { data } = useQuery({ queryKey: ["push"], queryFn: async () => (await api.get("/me/push")).push });
  const toggle = (name: keyof PushSettings) => () =>
    api.patch("/me/push", { [name]: !data?.[name] }).then(() => reread("push", "presence"), toastError);
  return (
    <>
      <MenuLabel>{t("Pushes")}</MenuLabel>
      <MenuItem icon={MessageSquareText} checked={data?.pushText ?? false} keepOpen onSelect={toggle("pushText")}>
        {t("Show the text on the lock screen")}
      </MenuItem>
      <MenuItem icon={CircleDot} checked={data?.availableByPush ?? false} keepOpen onSelect={toggle("availableByPush")}>
        {t("Count me as online without the inbox open")}
      </MenuItem>
    </>
  );
}

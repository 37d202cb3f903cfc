import { Bell, BellOff, MonitorDot, Volume2 } from "lucide-react";
import type { ReactNode } from "react";
import { useObservable } from "../state";
import { IconButton, Menu, MenuItem, MenuLabel, toastError } from "../ui";
import { chime } from "./chime";
import { preferences, setPreference } from "./preferences";

export function AlertsMenu(): ReactNode {
  const { sound, desktop } = useObservable(preferences);

  function toggleSound(): void {
    void setPreference("sound", !sound);
    if (!sound) chime();
  }

  return (
    <Menu trigger={(props) => <IconButton icon={sound || desktop ? Bell : BellOff} label="Alerts" {...props} />}>
      <MenuLabel>When a conversation needs me</MenuLabel>
      <MenuItem icon={Volume2} checked={sound} keepOpen onSelect={toggleSound}>
        Play a sound
      </MenuItem>
      <MenuItem
        icon={MonitorDot}
        checked={desktop}
        keepOpen
        onSelect={() => setPreference("desktop", !desktop).catch(toastError)}
      >
        Show a desktop notification
      </MenuItem>
    </Menu>
  );
}

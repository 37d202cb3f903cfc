import { CircleDot, Coffee } from "lucide-react";
import type { ReactNode } from "react";
import { MenuItem, MenuLabel, toastError } from "../ui";
import { setAway, useMyStatus } from "./use-presence";

/** For the account menu. */
export function StatusItems(): ReactNode {
  const status = useMyStatus();
  return (
    <>
      <MenuLabel>Status</MenuLabel>
      <MenuItem icon={CircleDot} checked={status === "online"} onSelect={() => setAway(false).catch(toastError)}>
        Online
      </MenuItem>
      <MenuItem icon={Coffee} checked={status === "away"} onSelect={() => setAway(true).catch(toastError)}>
        Away
      </MenuItem>
    </>
  );
}

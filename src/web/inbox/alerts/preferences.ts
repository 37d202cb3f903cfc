import { t } from "../i18n";
import { observable, readStored, writeStored } from "../state";

export type Alert = "sound" | "desktop";

function read(): Record<Alert, boolean> {
  const isPermitted = "Notification" in window && Notification.permission === "granted";
  return { sound: readStored("alert:sound") !== "off", desktop: isPermitted && readStored("alert:desktop") !== "off" };
}

/** How this browser calls for attention. */
export const preferences = observable(read());
window.addEventListener("storage", ({ key }) => key?.includes(":alert:") && preferences.set(read()));

export async function setPreference(alert: Alert, isOn: boolean): Promise<void> {
  if (alert === "desktop" && isOn) await askPermission();
  writeStored(`alert:${alert}`, isOn ? "on" : "off");
  preferences.set({ ...preferences.get(), [alert]: isOn });
}

export async function askPermission(): Promise<void> {
  if (!isSecureContext) throw new Error(t("Browsers show notifications only for sites served over HTTPS."));
  if (!("Notification" in window)) throw new Error(t("This browser cannot show notifications."));
  if ((await Notification.requestPermission()) !== "granted") {
    throw new Error(t("The browser blocks notifications from this site. Allow them in its site settings."));
  }
}

import { basePath } from "../shell";
import { hasAttention } from "../shell/attention";
import { readStored, writeStored } from "../state";
import { chime } from "./chime";
import { preferences } from "./preferences";
import { isPushOn } from "./push";

const QUIET_MS = 2000;
/** A tab that nobody is looking at lets one that somebody is looking at go first. */
const YIELD_MS = 300;
const REMEMBERED = 50;

export interface Alert {
  /** The same in every tab, so that only one of them raises it. */
  key: string;
  /** The view that it is about, such as `/inbox/ID`. */
  path: string;
  title: string;
  body: string;
  open: () => void;
}

let chimedAt = 0;

/** Calls for my attention, unless it is already on that very view. */
export function alertMe(alert: Alert): void {
  if (hasAttention()) raise(alert);
  else setTimeout(raise, YIELD_MS * (1 + Math.random()), alert);
}

function raise({ key, path, title, body, open }: Alert): void {
  if (!claim(key) || (hasAttention() && location.pathname === basePath + path)) return;
  const { sound, desktop } = preferences.get();
  if (sound && Date.now() - chimedAt > QUIET_MS) {
    chimedAt = Date.now();
    chime();
  }
  // Where pushes come, they are the notification.
  if (!desktop || hasAttention() || isPushOn.get()) return;
  try {
    const notification = new Notification(title, { body, tag: path, icon: `${basePath}/favicon.svg`, silent: true });
    notification.onclick = () => {
      window.focus();
      open();
      notification.close();
    };
  } catch {
    // Phones allow notifications only through a service worker. The sound and the count remain.
  }
}

function claim(key: string): boolean {
  const raised = readStored("alerted")?.split(" ") ?? [];
  if (raised.includes(key)) return false;
  writeStored("alerted", [...raised.slice(-REMEMBERED), key].join(" "));
  return true;
}

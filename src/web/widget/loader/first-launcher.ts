import { inkOn } from "../../../protocol/ink";
import type { Appearance } from "../../../protocol/widget";
import { SEND_KEY } from "../handover";
import { keepOnPage } from "../page/keep-on-page";
import { followPageLanguage } from "../page/page-language";
import { shadowHost } from "../page/shadow-host";
import { el } from "../view/dom";
import { CHAT_PATH, svgOf } from "../view/svg";
import { launcherLabel } from "./label";

/** A chat that never loads must not keep the keyboard from the page. */
const KEEP_KEYS_MS = 4000;

export interface FirstLauncher {
  setHidden(isHidden: boolean): void;
  /** While the chat loads, this keeps what a quick visitor types from the page. */
  setWaiting(isWaiting: boolean): void;
  takeTyped(): string;
}

/** A button that looks like the chat's own launcher, and stands in for it until the chat has loaded. */
export function firstLauncher(
  fixedLanguage: string | undefined,
  { color, position, form }: Appearance,
  listener: { onNear(): unknown; onPress(): void },
  signal: AbortSignal,
): FirstLauncher {
  const { onNear, onPress } = listener;
  const button = el("button", "launcher", {
    ariaHasPopup: "dialog",
    ariaExpanded: "false",
    onclick: onPress,
    onpointerenter: onNear,
    onfocus: onNear,
  });
  const root = el("div", `root first ${position}`);
  root.style.setProperty("--accent", color);
  root.style.setProperty("--on-accent", inkOn(color));
  button.append(svgOf(CHAT_PATH, "chat"));
  root.append(button);
  const host = shadowHost(root);

  followPageLanguage(fixedLanguage, (tag) => button.setAttribute("aria-label", launcherLabel(tag)), signal);
  keepOnPage(host, signal);

  let typed = "";
  let keepsUntil = 0;
  // Not a field of its own, which a modal of the page would make inert.
  const keep = (event: KeyboardEvent): void => {
    const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
    // Windows reports AltGr, which types "@" on many keyboards, as Ctrl and Alt.
    if (Date.now() > keepsUntil || metaKey || (ctrlKey && !altKey)) return;
    // Nothing is sent before the application's questions are answered.
    if (key === "Enter") typed += shiftKey || form ? "\n" : SEND_KEY;
    else if (key === "Backspace") typed = typed.replace(/[^\r]$/u, "");
    else if (/^.$/u.test(key)) typed += key;
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener("keydown", keep, { capture: true, signal });

  return {
    setHidden(isHidden) {
      button.hidden = isHidden;
    },
    setWaiting(isWaiting) {
      button.ariaBusy = String(isWaiting);
      keepsUntil = isWaiting ? Date.now() + KEEP_KEYS_MS : 0;
    },
    takeTyped() {
      const taken = typed;
      typed = "";
      return taken;
    },
  };
}

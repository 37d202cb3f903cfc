import type { Appearance } from "../../../protocol/widget";
import type { Site } from "../chat/api";
import { fetchPhrases } from "../page/fetch-phrases";
import { keepOnPage } from "../page/keep-on-page";
import { followPageLanguage } from "../page/page-language";
import { shadowHost } from "../page/shadow-host";
import { el } from "../view/dom";
import { inkOn } from "../view/format";
import { CHAT_PATH, svgOf } from "../view/svg";

export interface FirstLauncher {
  setHidden(isHidden: boolean): void;
  /** While the chat loads, an unseen field takes what a quick visitor types. */
  setWaiting(isWaiting: boolean): void;
  takeTyped(): string;
}

/** A button that looks like the chat's own launcher, and stands in for it until the chat has loaded. */
export function firstLauncher(
  { porchUrl }: Site,
  fixedLanguage: string | undefined,
  { color, position }: Appearance,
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
  const field = el("textarea", "unseen", { hidden: true, ariaLabel: "…" });
  const root = el("div", `root first ${position}`);
  root.style.setProperty("--accent", color);
  root.style.setProperty("--on-accent", inkOn(color));
  button.append(svgOf(CHAT_PATH, "chat"));
  root.append(button, field);
  const host = shadowHost(root);

  let latest: string;
  const label = async (tag: string): Promise<void> => {
    latest = tag;
    const { phrases } = await fetchPhrases(porchUrl, tag);
    if (tag !== latest || signal.aborted) return;
    const isFirst = !button.ariaLabel;
    button.ariaLabel = phrases?.open ?? "Open chat";
    if (isFirst) keepOnPage(host, signal);
  };
  followPageLanguage(fixedLanguage, label, signal);

  return {
    setHidden(isHidden) {
      button.hidden = isHidden;
    },
    setWaiting(isWaiting) {
      button.ariaBusy = String(isWaiting);
      field.hidden = !isWaiting || matchMedia("(pointer: coarse)").matches;
      field.focus();
    },
    takeTyped() {
      const { value } = field;
      field.value = "";
      return value;
    },
  };
}

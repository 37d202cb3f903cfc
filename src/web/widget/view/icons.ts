import { button } from "./dom";
import { CHAT_PATH, svgOf } from "./svg";

const PATHS = {
  chat: CHAT_PATH,
  down: "m6 9 6 6 6-6",
  close: "M6 6l12 12M18 6 6 18",
  send: "M12 19V5m-6 6 6-6 6 6",
  attach: "m20 11-8 8a5 5 0 0 1-7-7l8-8a3.3 3.3 0 0 1 4.7 4.7l-8 8a1.6 1.6 0 0 1-2.3-2.3L15 7",
  edit: "M4 20l1-5L16 4l4 4L9 19z",
  delete: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  file: "M12 4v11m-5-5 5 5 5-5M5 20h14",
  check: "m5 13 4 4L19 7",
  star: "m12 3 2.8 5.8 6.2.9-4.5 4.4 1.1 6.3-5.6-3-5.6 3 1.1-6.3L3 9.7l6.2-.9z",
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGElement {
  return svgOf(PATHS[name], name);
}

export function iconButton(name: IconName, label: string, onclick: () => unknown): HTMLButtonElement {
  return Object.assign(button("icon", onclick, icon(name)), { ariaLabel: label, title: label });
}
